import { z } from 'zod';
import { parseInput, withoutNulls } from './parse-input';
import {
  craneCountRule,
  instantRule,
  nameRule,
  positionRule,
  slotMinutesRule,
  textRule,
} from './values';

/** `cranes` is empty for a vessel alongside with no work left. */
export const placementRule = z.object({
  call: nameRule,
  berth: nameRule,
  position: positionRule.optional(),
  berthing: instantRule,
  cranes: z.array(craneCountRule).max(100_000),
  departure: instantRule.optional(),
});

const planRule = z.object({
  assignments: z.array(
    placementRule.extend({
      handlingStart: instantRule.optional(),
      handlingEnd: instantRule.optional(),
      cost: z.number().optional(),
      changeCost: z.number().optional(),
      placeCost: z.number().optional(),
      craneNames: z.array(z.array(nameRule)).optional(),
    }),
  ),
  unscheduled: z.array(z.object({ call: nameRule, reason: textRule.default('') })).optional(),
  status: z.enum(['OPTIMAL', 'FEASIBLE']).optional(),
  cost: z.number().optional(),
  placeCost: z.number().optional(),
  lowerBound: z.number().optional(),
  slotMinutes: slotMinutesRule.optional(),
});

/** A schedule file, or a plan made by hand. Whether it obeys the rules is the checker's to say. */
export type PlanFile = z.output<typeof planRule>;

/** Further fields are allowed, and left out of the result. */
export function parsePlan(value: unknown): PlanFile {
  return parseInput(planRule, withoutNulls(value));
}
