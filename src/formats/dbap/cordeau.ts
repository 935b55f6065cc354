import { benchmarkError, type NumberLine } from '../benchmarks/number-lines';
import type { DbapInstance } from './dbap-instance';

const NOT_ALLOWED = 0;

function numbersNeeded(ships: number, berths: number): number {
  return 2 + ships * berths + 2 * berths + 2 * ships;
}

export function hasCordeauCount(lines: NumberLine[]): boolean {
  const values = lines.flatMap((line) => line.values);
  return values.length === numbersNeeded(values[0], values[1]);
}

/**
 * The format of Cordeau, Laporte, Legato and Moccia (2005), in which line breaks mean nothing. It has
 * the numbers of ships and of berths; for each berth, the ships' handling times (0: not allowed); each
 * berth's opening and closing; the arrivals; and the latest departures.
 */
export function parseCordeau(lines: NumberLine[]): DbapInstance {
  const values = lines.flatMap((line) => line.values);
  const [ships, berths] = values;
  const handlingAt = 2;
  const hoursAt = handlingAt + ships * berths;
  const arrivalsAt = hoursAt + 2 * berths;
  const departuresAt = arrivalsAt + ships;
  const expected = numbersNeeded(ships, berths);
  if (values.length !== expected) {
    throw benchmarkError(
      '',
      `The file holds ${values.length} numbers, but Cordeau's format needs ${expected} for ${ships} ships and ${berths} berths.`,
    );
  }
  return {
    berths: Array.from({ length: berths }, (_, berth) => ({
      opening: values[hoursAt + 2 * berth],
      closing: values[hoursAt + 2 * berth + 1],
    })),
    ships: Array.from({ length: ships }, (_, ship) => ({
      arrival: values[arrivalsAt + ship],
      latestDeparture: values[departuresAt + ship],
      weight: 1,
      handling: Array.from({ length: berths }, (_, berth) => {
        const hours = values[handlingAt + berth * ships + ship];
        return hours === NOT_ALLOWED ? undefined : hours;
      }),
    })),
  };
}
