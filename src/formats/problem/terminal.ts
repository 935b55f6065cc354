import { z } from 'zod';
import {
  berthNamesRule,
  craneCountsRule,
  depthRule,
  instantRule,
  minutesRule,
  nameRule,
  slotMinutesRule,
  spanRule,
  timeZoneRule,
} from './values';

export const craneRateRule = z.strictObject({
  mean: z.number().positive().max(1e6),
  stdDev: z.number().min(0).max(1e6).optional(),
});

export const berthRule = z.strictObject({
  name: nameRule,
  length: z.number().positive().max(100_000).optional(),
  depth: depthRule.positive().optional(),
  closures: z.array(spanRule).optional(),
});

export const craneRule = z.strictObject({
  name: nameRule,
  outages: z.array(spanRule).optional(),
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
});
