import type { Berth, Call, Problem } from '../../solver/problem';
import {
  assertHandlingWithinLimit,
  benchmarkProblem,
  instant,
  numberedShip,
} from '../benchmarks/benchmark-problem';
import { benchmarkError } from '../benchmarks/number-lines';
import type { DbapInstance, DbapShip } from './dbap-instance';

function berthName(index: number): string {
  return `B${index + 1}`;
}

function toBerth(opening: number, closing: number, index: number, end: number): Berth {
  const closures = [
    [0, opening],
    [closing, end],
  ]
    .filter(([from, to]) => from < to)
    .map(([from, to]) => ({ from: instant(from), to: instant(to) }));
  return { name: berthName(index), closures };
}

function toCall(ship: DbapShip, index: number): Call {
  const profiles = ship.handling.flatMap((hours, berth) =>
    hours === undefined
      ? []
      : [{ cranes: Array<number>(hours).fill(1), berths: [berthName(berth)] }],
  );
  // A call without profiles would be given generated ones, and so be served after all.
  if (profiles.length === 0) throw benchmarkError(`ship ${index + 1}`, 'is allowed at no berth');
  if (ship.handling.includes(0))
    throw benchmarkError(`ship ${index + 1}`, 'has a handling time of 0');
  return {
    ...numberedShip(index),
    eta: instant(ship.arrival),
    etd: instant(ship.arrival),
    latestDeparture: instant(ship.latestDeparture),
    waitingCost: 0,
    delayCost: ship.weight,
    profiles,
  };
}

/**
 * The cost is the weighted time from arrival to departure, so a ship's ETD is its ETA, and its weight
 * is its delay cost. It has a profile for each berth that allows it. A crane a berth means that none
 * is short.
 */
export function dbapProblem({ berths, ships }: DbapInstance, name: string): Problem {
  assertHandlingWithinLimit(ships.flatMap((ship) => ship.handling));
  const end = berths.reduce((latest, { closing }) => Math.max(latest, closing), 0);
  return benchmarkProblem(name, {
    hours: end,
    berths: berths.map(({ opening, closing }, index) => toBerth(opening, closing, index, end)),
    cranes: berths.length,
    calls: ships.map(toCall),
  });
}
