/** What the problems made from published benchmarks share: hours from 0, and numbered ships. */
import { InputError } from '../../solver/input-error';
import type { Berth, Call, Instant, Problem } from '../../solver/problem';

export const DEFAULT_BENCHMARK_NAME = 'Berth allocation benchmark';

/** The files measure a continuous quay and its ships in sections of this many metres. */
export const SECTION_METRES = 10;

/** The files count hours from 0, so any date will do. */
const HOUR_ZERO = Date.UTC(2000, 0, 1);

/** Each hour of handling becomes an entry of a profile, so a short file could fill the memory. */
const MAX_HANDLING_HOURS = 10_000_000;

export function instant(hour: number): Instant {
  return new Date(HOUR_ZERO + hour * 3_600_000).toISOString().replace('.000Z', 'Z');
}

export function assertHandlingWithinLimit(handling: (number | undefined)[]): void {
  const total = handling.reduce((sum: number, hours) => sum + (hours ?? 0), 0);
  if (total <= MAX_HANDLING_HOURS) return;
  const message = `The handling times add up to ${total} hours; the limit is ${MAX_HANDLING_HOURS}.`;
  throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
}

/** Handling times are given, so a workload of 1 at a rate of 1 lets every profile cover it. */
export function numberedShip(
  index: number,
  length?: number,
): Pick<Call, 'reference' | 'vessel' | 'workload'> {
  const vessel = { name: `Ship ${index + 1}`, ...(length !== undefined && { length }) };
  return { reference: `S${index + 1}`, vessel, workload: 1 };
}

/** The one berth of a continuous-quay benchmark. A ship begins where a section does. */
export function quayOf(sections: number): Berth {
  return { name: 'Quay', length: sections * SECTION_METRES, continuous: { step: SECTION_METRES } };
}

export function benchmarkProblem(
  name: string,
  {
    hours,
    berths,
    cranes,
    calls,
  }: { hours: number; berths: Berth[]; cranes: number; calls: Call[] },
): Problem {
  return {
    format: 'quayplan-problem/1',
    name,
    horizon: { start: instant(0), end: instant(hours), slotMinutes: 60 },
    terminal: {
      name,
      timeZone: 'UTC',
      craneRate: { mean: 1 },
      berths,
      cranes: Array.from({ length: cranes }, (_, index) => ({ name: `QC${index + 1}` })),
    },
    calls,
  };
}
