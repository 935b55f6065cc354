import type { Berth, Crane, Span, Terminal } from '../../solver/problem';
import { type Random, randomInteger } from '../../solver/random';
import { atHour, type GeneratorSettings, HOURS_A_WEEK, TIME_ZONE } from './generator-options';

/**
 * Metres above chart datum at Shanghai Yangshan, hourly from 2023-02-01T00:00+08:00 for one week.
 * From Appendix C of Tang, Liu, Li and Ji (2023), Sustainability 15(18):13448.
 */
const YANGSHAN_HEIGHTS = [
  1.53, 1.29, 1.26, 1.48, 1.95, 2.54, 3.14, 3.61, 3.86, 3.86, 3.6, 3.15, 2.63, 2.14, 1.77, 1.57,
  1.6, 1.89, 2.33, 2.75, 3.03, 3.1, 2.93, 2.53, 2.05, 1.59, 1.26, 1.16, 1.33, 1.78, 2.45, 3.18,
  3.77, 4.09, 4.12, 3.83, 3.29, 2.65, 2.03, 1.54, 1.27, 1.28, 1.67, 2.27, 2.84, 3.21, 3.32, 3.12,
  2.65, 2.06, 1.47, 1.08, 0.94, 1.13, 1.66, 2.5, 3.39, 4.04, 4.36, 4.33, 3.92, 3.25, 2.48, 1.78,
  1.25, 0.97, 1.1, 1.7, 2.48, 3.15, 3.5, 3.55, 3.22, 2.62, 1.89, 1.22, 0.81, 0.7, 0.99, 1.72, 2.76,
  3.72, 4.33, 4.57, 4.39, 3.82, 3.01, 2.18, 1.48, 0.97, 0.78, 1.16, 2.0, 2.9, 3.52, 3.78, 3.68,
  3.16, 2.41, 1.58, 0.93, 0.55, 0.53, 1.02, 2.0, 3.19, 4.09, 4.57, 4.65, 4.27, 3.53, 2.64, 1.83,
  1.18, 0.74, 0.77, 1.49, 2.5, 3.38, 3.84, 3.94, 3.62, 2.93, 2.07, 1.24, 0.65, 0.35, 0.52, 1.3,
  2.51, 3.67, 4.39, 4.7, 4.55, 3.96, 3.1, 2.23, 1.49, 0.9, 0.62, 1.02, 2.01, 3.06, 3.77, 4.04, 3.94,
  3.39, 2.58, 1.69, 0.96, 0.45, 0.28, 0.75, 1.82, 3.12, 4.09, 4.59, 4.68, 4.27, 3.52, 2.62, 1.83,
  1.16, 0.67, 0.68, 1.48, 2.61, 3.54,
];

export const PAPER_CRANE_RATE = { mean: 50, stdDev: 10 };

/** Repeated along a port's quay. */
const PORT_BERTHS = [
  { length: 400, depth: 17, closes: false },
  { length: 300, depth: 16.5, closes: true },
  { length: 400, depth: 16.5, closes: false },
  { length: 220, depth: 12, closes: false },
];
const CLOSURE_HOURS = 11.5;
const OUTAGE_HOURS = 23.5;
const CRANES_PER_OUTAGE = 4;

/** One span in each week, starting on a half hour so that it cuts through a slot. */
function weeklySpans(random: Random, weeks: number, hours: number): Span[] {
  return Array.from({ length: weeks }, (_, week) => {
    const from = week * HOURS_A_WEEK + randomInteger(random, 0, HOURS_A_WEEK - 25) + 0.5;
    return { from: atHour(from), to: atHour(from + hours) };
  });
}

function drawBerth(random: Random, index: number, { port, weeks }: GeneratorSettings): Berth {
  const name = `B${index + 1}`;
  if (!port) return { name };
  const { closes, ...size } = PORT_BERTHS[index % PORT_BERTHS.length];
  return { name, ...size, ...(closes && { closures: weeklySpans(random, weeks, CLOSURE_HOURS) }) };
}

function drawCrane(random: Random, index: number, { port, weeks }: GeneratorSettings): Crane {
  const name = `QC${index + 1}`;
  if (!port || index % CRANES_PER_OUTAGE !== 0) return { name };
  return { name, outages: weeklySpans(random, weeks, OUTAGE_HOURS) };
}

export function drawTerminal(random: Random, settings: GeneratorSettings, hours: number): Terminal {
  return {
    name: 'Generated terminal',
    timeZone: TIME_ZONE,
    channelDepth: 13,
    underKeelClearance: 1,
    bufferMinutes: settings.port ? 45 : 0,
    craneRate: { ...PAPER_CRANE_RATE },
    berths: Array.from({ length: settings.berths }, (_, at) => drawBerth(random, at, settings)),
    cranes: Array.from({ length: settings.cranes }, (_, at) => drawCrane(random, at, settings)),
    tide: Array.from({ length: hours + 1 }, (_, hour) => ({
      time: atHour(hour),
      height: YANGSHAN_HEIGHTS[hour % HOURS_A_WEEK],
    })),
  };
}
