/**
 * Santini's continuous-quay instances, in JSON. Their objective, the sum of completion times, is the
 * total waiting plus a constant, and the problem costs the waiting alone. A file has `n_ships`,
 * `n_berths` (the sections), `n_periods`, `berth_len` (all 1), `arrival_time`, `handling_time` and
 * `ship_len`.
 */
import { z } from 'zod';
import type { Problem } from '../../solver/problem';
import { parseInput, refuseFaults } from '../problem/parse-input';
import {
  assertHandlingWithinLimit,
  benchmarkProblem,
  instant,
  numberedShip,
  quayOf,
  SECTION_METRES,
} from './benchmark-problem';

const whole = z.int().min(0).max(999_999);

const instanceRule = z.object({
  n_ships: whole,
  n_berths: whole.min(1),
  n_periods: whole.min(1),
  berth_len: z.array(z.literal(1, 'must be 1, since only equal sections make a continuous berth')),
  arrival_time: z.array(whole),
  handling_time: z.array(whole.min(1)),
  ship_len: z.array(whole.min(1)),
});

const COUNTED_BY = [
  ['berth_len', 'n_berths'],
  ['arrival_time', 'n_ships'],
  ['handling_time', 'n_ships'],
  ['ship_len', 'n_ships'],
] as const;

export function looksLikeSantini(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'n_ships' in value && !('format' in value);
}

export function readSantini(value: unknown, name: string): Problem {
  const file = parseInput(instanceRule, value);
  refuseFaults(
    COUNTED_BY.filter(([list, count]) => file[list].length !== file[count]).map(
      ([list, count]) => ({
        path: list,
        message: `has ${file[list].length} entries, and ${count} is ${file[count]}`,
      }),
    ),
  );
  assertHandlingWithinLimit(file.handling_time);
  return benchmarkProblem(name, {
    hours: file.n_periods,
    berths: [quayOf(file.n_berths)],
    // One for each ship that could be alongside, so that none waits for a crane.
    cranes: Math.min(file.n_ships, file.n_berths),
    calls: file.arrival_time.map((arrival, ship) => ({
      ...numberedShip(ship, file.ship_len[ship] * SECTION_METRES),
      eta: instant(arrival),
      etd: instant(arrival + file.handling_time[ship]),
      waitingCost: 1,
      delayCost: 0,
      profiles: [{ cranes: Array<number>(file.handling_time[ship]).fill(1) }],
    })),
  });
}
