import type { Berth, Crane, Span, Terminal } from '../../solver/problem';
import { type Random, randomInteger } from '../../solver/random';
import { atHour, HOURS_A_WEEK, TIME_ZONE } from './calendar';
import type { GeneratorSettings } from './generator-options';
import { YANGSHAN_HEIGHTS } from './yangshan-tide';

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
