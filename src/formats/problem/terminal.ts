import { z } from 'zod';
import { CRANE_USES } from '../../solver/problem';
import { carrierPunctualityRule, graceMinutesRule, punctualityRule } from './punctuality';
import {
  closureRule,
  marksInOrder,
  metreMarksShape,
  minLengthRule,
  movementBanRule,
  repeatingSpanRule,
} from './spans';
import {
  berthNamesRule,
  craneCountsRule,
  depthRule,
  instantRule,
  metreMarkRule,
  minutesRule,
  nameRule,
  slotMinutesRule,
  timeZoneRule,
} from './values';

export const craneRateRule = z.strictObject({
  mean: z.number().positive().max(1e6),
  stdDev: z.number().min(0).max(1e6).optional(),
});

/** The most entries in each of a terminal's lists of rules. */
export const QUAY_LIMITS = {
  shallowsPerBerth: 100,
  reachesPerCrane: 200,
  movementBans: 10_000,
  movementLimits: 20,
};

export const continuousRule = z.strictObject({
  step: z.number().min(0.1).max(100_000).optional(),
  gap: z.number().min(0).max(100_000).optional(),
});

export const shallowRule = z
  .strictObject({ fromMetre: metreMarkRule, toMetre: metreMarkRule, depth: depthRule.positive() })
  .check(marksInOrder);

/** Each field on its own. `berthFaults` holds them to each other. */
export const berthRule = z.strictObject({
  name: nameRule,
  length: z.number().positive().max(100_000).optional(),
  depth: depthRule.positive().optional(),
  closures: z.array(closureRule).optional(),
  continuous: continuousRule.optional(),
  shallows: z.array(shallowRule).max(QUAY_LIMITS.shallowsPerBerth).optional(),
});

export const reachRule = z
  .strictObject({ berth: nameRule, ...metreMarksShape })
  .check(marksInOrder);

/** Each field on its own. `craneFaults` holds the reach to the terminal's berths. */
export const craneRule = z.strictObject({
  name: nameRule,
  outages: z.array(repeatingSpanRule).optional(),
  reach: z
    .array(reachRule)
    .min(1, 'is empty; leave it out to reach every berth')
    .max(QUAY_LIMITS.reachesPerCrane)
    .optional(),
});

export const craneUseRule = z.enum(CRANE_USES);

export const movementLimitRule = z.strictObject({
  moves: z.int().min(1).max(10_000),
  minutes: minutesRule.positive().optional(),
  minLength: minLengthRule.optional(),
});

export const profileRule = z.strictObject({
  name: nameRule.optional(),
  cranes: craneCountsRule,
  berths: berthNamesRule.optional(),
  slotMinutes: slotMinutesRule.optional(),
});

const tideReadingRule = z.strictObject({
  time: instantRule,
  height: z.number().min(-100).max(100),
});

/** Readings may come in any order, and leave in order of time. */
export const tideRule = z.array(tideReadingRule).transform((readings, context) => {
  const timed = readings.map((reading, index) => ({
    reading,
    index,
    at: Date.parse(reading.time),
  }));
  timed.sort((a, b) => a.at - b.at);
  timed.forEach(({ reading, index, at }, rank) => {
    if (timed[rank - 1]?.at !== at) return;
    const message = `repeats the time of reading ${timed[rank - 1].index}`;
    context.issues.push({ code: 'custom', path: [index, 'time'], message, input: reading.time });
  });
  return timed.map(({ reading }) => reading);
});

export const terminalRule = z.strictObject({
  name: nameRule,
  timeZone: timeZoneRule,
  channelDepth: depthRule.optional(),
  underKeelClearance: z.number().min(0).max(100).optional(),
  bufferMinutes: minutesRule.optional(),
  mooringMinutes: minutesRule.optional(),
  lashingMinutes: minutesRule.optional(),
  craneRate: craneRateRule,
  berths: z.array(berthRule),
  cranes: z.array(craneRule),
  profiles: z.array(profileRule).optional(),
  tide: tideRule.optional(),
  craneUse: craneUseRule.optional(),
  movementBans: z.array(movementBanRule).max(QUAY_LIMITS.movementBans).optional(),
  movementLimits: z.array(movementLimitRule).max(QUAY_LIMITS.movementLimits).optional(),
  punctuality: punctualityRule.optional(),
  carrierPunctuality: carrierPunctualityRule.optional(),
  graceMinutes: graceMinutesRule.optional(),
});
