import { InputError } from '../../solver/input-error';
import type { Berth, Call, Instant, Problem } from '../../solver/problem';
import { dbapError, type DbapInstance, type DbapShip } from './dbap-instance';

/** The files count hours from 0, so any date will do. */
const HOUR_ZERO = Date.UTC(2000, 0, 1);

/** Each hour of handling becomes an entry of a profile, so a short file could fill the memory. */
const MAX_HANDLING_HOURS = 10_000_000;

function instant(hour: number): Instant {
  return new Date(HOUR_ZERO + hour * 3_600_000).toISOString().replace('.000Z', 'Z');
}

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
  if (profiles.length === 0) throw dbapError(`ship ${index + 1}`, 'is allowed at no berth');
  if (ship.handling.includes(0)) throw dbapError(`ship ${index + 1}`, 'has a handling time of 0');
  return {
    reference: `S${index + 1}`,
    vessel: { name: `Ship ${index + 1}` },
    eta: instant(ship.arrival),
    etd: instant(ship.arrival),
    latestDeparture: instant(ship.latestDeparture),
    workload: 1,
    waitingCost: 0,
    delayCost: ship.weight,
    profiles,
  };
}

/** The cost is the weighted time from arrival to departure. A crane a berth means that none is short. */
export function dbapProblem({ berths, ships }: DbapInstance, name: string): Problem {
  const handlingHours = ships
    .flatMap((ship) => ship.handling)
    .reduce((sum: number, hours) => sum + (hours ?? 0), 0);
  if (handlingHours > MAX_HANDLING_HOURS) {
    const message = `The handling times add up to ${handlingHours} hours; the limit is ${MAX_HANDLING_HOURS}.`;
    throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
  }
  const end = berths.reduce((latest, { closing }) => Math.max(latest, closing), 0);
  return {
    format: 'quayplan-problem/1',
    name,
    horizon: { start: instant(0), end: instant(end), slotMinutes: 60 },
    terminal: {
      name,
      timeZone: 'UTC',
      craneRate: { mean: 1 },
      berths: berths.map(({ opening, closing }, index) => toBerth(opening, closing, index, end)),
      cranes: berths.map((_, index) => ({ name: `QC${index + 1}` })),
    },
    calls: ships.map(toCall),
  };
}
