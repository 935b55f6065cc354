import { z } from 'zod';
import { punctualityRule } from './punctuality';
import { craneRateRule, profileRule } from './terminal';
import {
  berthNamesRule,
  confidenceRule,
  costRule,
  craneCountRule,
  craneCountsRule,
  draftRule,
  inOrder,
  instantRule,
  metreMarkRule,
  minutesRule,
  nameRule,
  positionRule,
  slotMinutesRule,
  workloadRule,
} from './values';

/** Gives the digits alone, from `9321483`, `"9321483"` or `"IMO 9321483"`. */
export const imoRule = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z
    .string()
    .regex(/^(IMO ?)?\d{7,8}$/i, 'is not an IMO number of seven digits')
    .transform((imo) => imo.replace(/\D/g, '')),
);

export const vesselRule = z.strictObject({
  name: nameRule,
  imo: imoRule.optional(),
  length: z.number().positive().max(2000).optional(),
});

export const pinRule = z.strictObject({
  berth: nameRule.optional(),
  position: metreMarkRule.optional(),
  berthing: instantRule.optional(),
  cranes: craneCountsRule.optional(),
  slotMinutes: slotMinutesRule.optional(),
});

const alongsideRule = z.strictObject({
  berth: nameRule,
  position: positionRule.optional(),
  since: instantRule,
  workRemaining: workloadRule.optional(),
  // Unlike a pin's, it may be empty: nothing is left of a profile that has been worked to its end.
  cranes: z.array(craneCountRule).max(100_000).optional(),
  handlingStart: instantRule.optional(),
  slotMinutes: slotMinutesRule.optional(),
});

export const preferredRule = z.strictObject({
  berth: nameRule,
  position: positionRule.optional(),
  costPerMetre: costRule.optional(),
  otherBerthCost: costRule.optional(),
});

/** Each field on its own, for `.pick()` and `.partial()`. A whole call goes through `callRule`. */
export const callFieldsRule = z.strictObject({
  reference: nameRule,
  vessel: vesselRule,
  carrier: nameRule.optional(),
  eta: instantRule,
  etd: instantRule,
  latestDeparture: instantRule.optional(),
  workload: workloadRule.positive(),
  arrivalDraft: draftRule.optional(),
  departureDraft: draftRule.optional(),
  waitingCost: costRule,
  delayCost: costRule,
  minCranes: craneCountRule.min(1).optional(),
  maxCranes: craneCountRule.min(1).optional(),
  berths: berthNamesRule.optional(),
  profiles: z.array(profileRule).optional(),
  priority: z.int().min(-1e6).max(1e6).optional(),
  pin: pinRule.optional(),
  mooringMinutes: minutesRule.optional(),
  lashingMinutes: minutesRule.optional(),
  craneRate: craneRateRule.optional(),
  confidence: confidenceRule.optional(),
  punctuality: punctualityRule.optional(),
  alongside: alongsideRule.optional(),
  preferred: preferredRule.optional(),
});

export const callRule = callFieldsRule.check(
  inOrder('eta', 'etd', { mayEqual: true }),
  inOrder('minCranes', 'maxCranes', { mayEqual: true }),
);
