/** Checks berthings and departures against the bans and the limits on movements. */
import type { MovementLimit } from '../problem';
import { type Ban, longEnough, sayForWhom } from './bans';
import type { Setting } from './setting';
import type { Report, Violation } from './violation';
import type { Visit } from './visit';

const DEFAULT_MINUTES = 60;

interface Movement {
  call: string;
  verb: 'berths' | 'departs';
  time: number;
}

export function sayBan({ clock }: Setting, { from, to, minLength }: Ban): string {
  return `movements are banned${sayForWhom(minLength)} from ${clock.say(from)} to ${clock.say(to)}`;
}

/** A departure that the plan does not state waits for the ban's end, and so breaks none. */
export function checkBans(setting: Setting, visit: Visit, report: Report): void {
  const { call, stated } = visit;
  for (const { verb, time } of movementsOf(visit, Date.parse(stated.departure ?? ''))) {
    const ban = setting.bans.against(call, time);
    if (!ban) continue;
    report('MOVEMENT', `${verb} at ${setting.clock.say(time)}, but ${sayBan(setting, ban)}.`);
  }
}

export function limitsExceeded(setting: Setting, visits: Visit[]): Violation[] {
  const { movementLimits = [] } = setting.problem.terminal;
  return movementLimits.flatMap((limit) => limitExceeded(setting, limit, visits));
}

/** Crowded spans that share a movement make one violation. */
function limitExceeded({ clock }: Setting, limit: MovementLimit, visits: Visit[]): Violation[] {
  const { moves, minutes = DEFAULT_MINUTES, minLength } = limit;
  const span = Math.max(clock.slot, clock.wholeSlots(minutes));
  const movements = visits
    .filter(({ call }) => longEnough(call, minLength))
    .flatMap((visit) => movementsOf(visit, visit.stranded ? NaN : visit.departure))
    .sort((one, other) => one.time - other.time);

  const crowds: { first: number; last: number }[] = [];
  for (let first = 0, last = moves; last < movements.length; first++, last++) {
    if (movements[last].time - movements[first].time >= span) continue;
    const crowd = crowds.at(-1);
    if (crowd && crowd.last >= first) crowd.last = last;
    else crowds.push({ first, last });
  }
  return crowds.map(({ first, last }) => {
    const crowd = movements.slice(first, last + 1);
    const told = crowd.map(({ call, verb, time }) => `${call} ${verb} at ${clock.say(time)}`);
    return {
      rule: 'MOVEMENT',
      calls: [...new Set(crowd.map(({ call }) => call))],
      message:
        `${told.join(', ')}, but the limit${sayForWhom(minLength)} is ${moves} ` +
        `${moves === 1 ? 'movement' : 'movements'} in ${minutes} minutes.`,
    };
  });
}

/** The berthing of a vessel alongside is past. A `departure` that is not a number is left out too. */
function movementsOf({ call, berthing }: Visit, departure: number): Movement[] {
  const movements: Movement[] = [];
  if (!call.alongside) movements.push({ call: call.reference, verb: 'berths', time: berthing });
  if (!Number.isNaN(departure)) {
    movements.push({ call: call.reference, verb: 'departs', time: departure });
  }
  return movements;
}
