/**
 * Checks each stay's crane profile: that the call may have it, and that it covers the workload at
 * the planned rate.
 */
import type { Call, Profile } from '../problem';
import { HOUR } from './clock';
import type { Setting } from './setting';
import { figure, type Report } from './violation';
import type { Visit } from './visit';

const WORK_TOLERANCE = 1e-6;

/** Rule 2: the profile is one that the call has, at that berth. */
export function checkProfile(setting: Setting, visit: Visit, report: Report): void {
  const { call, stated } = visit;
  const { cranes, berth } = stated;
  const works = `works with cranes ${spell(cranes)}`;
  if (call.pin?.cranes && !call.alongside) {
    const pinned = recut(setting, { ...call.pin, cranes: call.pin.cranes });
    if (!same(pinned, cranes)) {
      report('PIN', `${works}, but is pinned to ${spell(pinned ?? call.pin.cranes)}.`);
    }
    return;
  }

  if (same(profileUnderWay(setting, call), cranes)) return;
  const own = call.alongside ? [] : (call.profiles ?? []);
  if (own.length === 0 && setting.problem.terminal.craneUse === 'flexible') {
    return checkFlexibleCounts(setting, visit, report);
  }
  if (own.length === 0 && spreads(setting, call, cranes.length).some((one) => same(one, cranes))) {
    return;
  }
  const { min, max } = craneLimits(setting, call);
  const withinLimits = cranes.every((count) => count >= min && count <= max);
  const catalogue = withinLimits && !call.alongside ? setting.problem.terminal.profiles : [];
  const matches = (own.length > 0 ? own : (catalogue ?? [])).filter((profile) =>
    same(recut(setting, profile), cranes),
  );
  if (matches.some(({ berths }) => !berths || berths.includes(berth))) return;

  if (matches.length > 0) {
    const allowed = new Set(matches.flatMap(({ berths }) => berths ?? []));
    report('PROFILE', `${works} at ${berth}, a profile only for ${[...allowed].join(', ')}.`);
  } else if (own.length > 0) {
    report('PROFILE', `${works}, which is not among its own profiles.`);
  } else if (!withinLimits) {
    report('PROFILE', `${works}, outside its limits of ${min} to ${max} cranes.`);
  } else {
    const needed = figure(craneSlotsNeeded(setting, call));
    const even = `an even spread of the ${needed} crane-slots that it needs`;
    const other = call.alongside ? 'the rest of its profile' : 'in the catalogue';
    const hasOther = !call.alongside || call.alongside.cranes;
    report('PROFILE', `${works}, which is ${hasOther ? `neither ${other} nor` : 'not'} ${even}.`);
  }
}

/** Any count within the call's limits will do, and a lower one while its minimum is not to be had. */
function checkFlexibleCounts(setting: Setting, visit: Visit, report: Report): void {
  const { clock, cranes } = setting;
  const { min, max } = craneLimits(setting, visit.call);
  const first = clock.slotOf(visit.handlingStart);
  const atHand = (at: number): number => cranes.countInService(first + at, visit.reachedBy);
  const wrong = visit.stated.cranes.findIndex(
    (count, at) =>
      !Number.isInteger(count) || count < 0 || count > max || (count < min && atHand(at) >= min),
  );
  if (wrong < 0) return;
  const count = visit.stated.cranes[wrong];
  const why =
    count < min && count <= max
      ? `below its minimum of ${min}, while ${atHand(wrong)} are in service and within reach`
      : `outside its limits of ${Math.min(min, max)} to ${max} cranes`;
  const when = clock.say(visit.handlingStart + wrong * clock.slot);
  report('PROFILE', `works with ${count} ${count === 1 ? 'crane' : 'cranes'} at ${when}, ${why}.`);
}

/** Rule 3. */
export function checkWorkload(setting: Setting, { call, stated }: Visit, report: Report): void {
  const craneHours = (sumOf(stated.cranes) * setting.clock.slot) / HOUR;
  const rate = Math.max(0, setting.rateOf(call));
  if (craneHours * rate + WORK_TOLERANCE >= workOf(call)) return;
  report(
    'WORKLOAD',
    `has ${figure(workOf(call))} to handle, and its ${figure(craneHours)} crane-hours at the ` +
      `planned rate of ${figure(rate)} handle ${figure(craneHours * rate)}.`,
  );
}

/**
 * The fewest slots after which a vessel alongside can have done its work, given the cranes that it
 * could have in each slot; endless if it cannot.
 */
export function fewestSlotsAlongside(setting: Setting, call: Call, atHand: number[]): number {
  let fewest = Infinity;
  if (setting.problem.terminal.craneUse === 'flexible') {
    const { max } = craneLimits(setting, call);
    let [slots, toDo] = [0, craneSlotsNeeded(setting, call)];
    while (toDo > 0 && slots < atHand.length) toDo -= Math.min(max, atHand[slots++]);
    if (toDo <= 0) fewest = slots;
  }
  for (let slots = 0; slots <= atHand.length && slots < fewest; slots++) {
    for (const profile of profilesAlongside(setting, call, slots)) {
      for (let start = 0; start + slots <= Math.min(atHand.length, fewest); start++) {
        if (profile.every((count, at) => count <= atHand[start + at])) fewest = start + slots;
      }
    }
  }
  return fewest;
}

/** The profiles of this many slots that a vessel alongside may have, and that cover its work. */
function profilesAlongside(setting: Setting, call: Call, slots: number): number[][] {
  const underWay = profileUnderWay(setting, call);
  const serves = underWay?.length === slots && sumOf(underWay) >= craneSlotsNeeded(setting, call);
  return [...spreads(setting, call, slots), ...(serves ? [underWay] : [])];
}

/** The rest of the profile by which a vessel alongside is being worked, if the problem gives it. */
function profileUnderWay(setting: Setting, { alongside }: Call): number[] | undefined {
  return alongside?.cranes && recut(setting, { ...alongside, cranes: alongside.cranes });
}

/** The generated profiles that last this many slots. */
function spreads(setting: Setting, call: Call, slots: number): number[][] {
  const needed = craneSlotsNeeded(setting, call);
  if (needed === 0) return slots === 0 ? [[]] : [];
  const { min, max } = craneLimits(setting, call);
  if (min > max || slots * max < needed || (slots - 1) * min >= needed) return [];
  const total = Math.max(needed, slots * min);
  const largerFirst = Array.from({ length: slots }, (_, at) => Math.ceil((total - at) / slots));
  return [largerFirst, largerFirst.toReversed()];
}

function workOf(call: Call): number {
  return call.alongside?.workRemaining ?? call.workload;
}

function craneSlotsNeeded(setting: Setting, call: Call): number {
  if (workOf(call) <= WORK_TOLERANCE) return 0;
  const perCraneSlot = (Math.max(0, setting.rateOf(call)) * setting.clock.slot) / HOUR;
  return Math.ceil((workOf(call) - WORK_TOLERANCE) / perCraneSlot);
}

function craneLimits({ problem }: Setting, call: Call): { min: number; max: number } {
  const { length } = call.vessel;
  const byLength = length === undefined ? 4 : Math.floor(length / 50);
  const wanted = call.maxCranes ?? Math.max(byLength, 1, call.minCranes ?? 1);
  const max = Math.min(wanted, problem.terminal.cranes.length);
  const asked = call.minCranes ?? Math.ceil(max / 2);
  return { min: Math.max(1, call.alongside && asked > max ? max : asked), max };
}

/** The same crane-hours on the horizon's slots, if they can be written so. */
function recut({ clock }: Setting, profile: Profile): number[] | undefined {
  const { cranes, slotMinutes = clock.slotMinutes } = profile;
  if (slotMinutes === clock.slotMinutes) return cranes;
  if (slotMinutes > clock.slotMinutes) {
    return cranes.flatMap((count) => Array<number>(slotMinutes / clock.slotMinutes).fill(count));
  }
  const group = clock.slotMinutes / slotMinutes;
  const steady = cranes.every((count, at) => count === cranes[at - (at % group)]);
  return steady && cranes.length % group === 0
    ? cranes.filter((_, at) => at % group === 0)
    : undefined;
}

function same(one: number[] | undefined, other: number[]): boolean {
  return one?.length === other.length && one.every((count, at) => count === other[at]);
}

function sumOf(cranes: number[]): number {
  return cranes.reduce((sum, count) => sum + count, 0);
}

function spell(cranes: number[]): string {
  return `[${cranes.join(', ')}]`;
}
