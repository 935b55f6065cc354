import { z } from 'zod';
import type { Fault } from '../../solver/input-error';
import {
  OBJECTIVES,
  PRICING_METHODS,
  RATE_MODELS,
  SOLVE_METHODS,
  type SolveOptions,
} from '../../solver/options';
import type { Problem } from '../../solver/problem';
import { DISTRIBUTIONS } from '../../solver/risk/distributions';
import { readJsonFile } from '../text/parse-json';
import { callRule } from './call';
import { nameFaults } from './names';
import { refuseFaults, tryInput, withoutNulls } from './parse-input';
import { berthFaults, callFaults, craneFaults } from './places';
import { placementRule } from './plan-file';
import { terminalRule } from './terminal';
import {
  confidenceRule,
  costRule,
  inOrder,
  instantRule,
  nameRule,
  slotMinutesRule,
  textRule,
} from './values';

const horizonRule = z
  .strictObject({ start: instantRule, end: instantRule, slotMinutes: slotMinutesRule.optional() })
  .check(inOrder('start', 'end', { mayEqual: false }));

/** The published plan may name calls and berths that have since been removed. */
export const replanRule = z.strictObject({
  now: instantRule,
  published: z.array(placementRule).optional(),
  freezeHours: z.number().min(0).max(100_000).optional(),
  berthChangeCost: costRule.optional(),
  hourMovedCost: costRule.optional(),
});

const problemRule = z.strictObject({
  format: z.literal('quayplan-problem/1'),
  name: nameRule.optional(),
  warnings: z.array(textRule).optional(),
  asRecorded: z.boolean().optional(),
  horizon: horizonRule,
  terminal: terminalRule,
  calls: z.array(callRule),
  replan: replanRule.optional(),
  asOf: instantRule.optional(),
}) satisfies z.ZodType<Problem>;

/** Adds no defaults, so that what is stored can be exported as it came. */
export function parseProblem(value: unknown): Problem {
  const { data, faults } = tryInput(problemRule, withoutNulls(value));
  refuseFaults([...faults, ...nameFaults(value), ...(data ? placeFaults(data) : [])]);
  return data as Problem;
}

function placeFaults({ terminal: { berths, cranes }, calls }: Problem): Fault[] {
  return [
    ...berths.flatMap((berth, at) => berthFaults(berth, `terminal.berths[${at}]`)),
    ...cranes.flatMap((crane, at) => craneFaults(crane, berths, `terminal.cranes[${at}]`)),
    ...calls.flatMap((call, at) => callFaults(call, berths, `calls[${at}]`)),
  ];
}

export function readProblemFile(bytes: Uint8Array): Problem {
  return parseProblem(readJsonFile(bytes));
}

/** How a problem is to be solved. The options are no part of the file. */
export const solveOptionsRule = z.strictObject({
  model: z.enum(RATE_MODELS).optional(),
  confidence: confidenceRule.optional(),
  timeLimitSeconds: z.number().positive().max(1e6).optional(),
  method: z.enum(SOLVE_METHODS).optional(),
  pricing: z.enum(PRICING_METHODS).optional(),
  objective: z.enum(OBJECTIVES).optional(),
  distribution: z.enum(DISTRIBUTIONS).optional(),
  threads: z.int().min(1).max(256).optional(),
  seed: z
    .int()
    .min(-(2 ** 31))
    .max(2 ** 32 - 1)
    .optional(),
  workLimit: z.number().positive().max(1e6).optional(),
}) satisfies z.ZodType<SolveOptions>;
