import { z } from 'zod';
import {
  PRICING_METHODS,
  RATE_MODELS,
  SOLVE_METHODS,
  type SolveOptions,
} from '../../solver/options';
import { confidenceRule } from './values';

export const solveOptionsRule = z.strictObject({
  model: z.enum(RATE_MODELS).optional(),
  confidence: confidenceRule.optional(),
  timeLimitSeconds: z.number().positive().max(1e6).optional(),
  method: z.enum(SOLVE_METHODS).optional(),
  pricing: z.enum(PRICING_METHODS).optional(),
  threads: z.int().min(1).max(256).optional(),
  seed: z
    .int()
    .min(-(2 ** 31))
    .max(2 ** 32 - 1)
    .optional(),
  workLimit: z.number().positive().max(1e6).optional(),
}) satisfies z.ZodType<SolveOptions>;
