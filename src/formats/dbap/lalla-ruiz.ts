import { benchmarkError, type NumberLine } from '../benchmarks/number-lines';
import type { DbapInstance } from './dbap-instance';

const NOT_ALLOWED = 99999;
const LINES_BESIDE_HANDLING = 6;

/** Some published lines hold surplus values, so only the first `count` are taken. */
function take({ line, values }: NumberLine, count: number, what: string): number[] {
  if (values.length >= count) return values.slice(0, count);
  throw benchmarkError(`line ${line}`, `has ${values.length} ${what}, and needs ${count}`);
}

/**
 * Kramer et al. (2019) add weights, on a line of their own or after the latest departures. There,
 * surplus departures must not pass for weights: a weight lies below every real departure.
 */
function weightsOf(departures: NumberLine, next: NumberLine | undefined, ships: number): number[] {
  if (next) return take(next, ships, 'weights');
  const rest = departures.values.slice(ships);
  const earliest = departures.values.slice(0, ships).reduce((a, b) => Math.min(a, b), Infinity);
  const weighted = rest.length === ships && rest.every((value) => value < earliest);
  return weighted ? rest : Array<number>(ships).fill(1);
}

export function hasLallaRuizLines(lines: NumberLine[]): boolean {
  const weightLines = lines.length - lines[0].values[0] - LINES_BESIDE_HANDLING;
  return weightLines === 0 || weightLines === 1;
}

/**
 * The format of Lalla-Ruiz, Melián-Batista and Moreno-Vega (2012), which is read by line: the number
 * of ships; that of berths; the arrivals; the openings; for each ship, the berths' handling times
 * (99999: not allowed); the closings; and the latest departures, with any weights.
 */
export function parseLallaRuiz(lines: NumberLine[]): DbapInstance {
  const [ships] = lines[0].values;
  const expected = ships + LINES_BESIDE_HANDLING;
  if (!hasLallaRuizLines(lines)) {
    throw benchmarkError(
      '',
      `The file has ${lines.length} lines of numbers, but Lalla-Ruiz's format needs ${expected} for ${ships} ships.`,
    );
  }
  const [berths] = lines[1].values;
  const arrivals = take(lines[2], ships, 'arrival times');
  const openings = take(lines[3], berths, 'opening times');
  const closings = take(lines[expected - 2], berths, 'closing times');
  const departures = take(lines[expected - 1], ships, 'latest departures');
  const weights = weightsOf(lines[expected - 1], lines.at(expected), ships);
  return {
    berths: openings.map((opening, berth) => ({ opening, closing: closings[berth] })),
    ships: arrivals.map((arrival, ship) => ({
      arrival,
      latestDeparture: departures[ship],
      weight: weights[ship],
      handling: take(lines[4 + ship], berths, 'handling times').map((hours) =>
        hours === NOT_ALLOWED ? undefined : hours,
      ),
    })),
  };
}
