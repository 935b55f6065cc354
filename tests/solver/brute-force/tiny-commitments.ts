import type { RateOptions } from '../../../src/solver/options';
import type { Alongside, Call, Placement, Problem } from '../../../src/solver/problem';
import type { Dice } from './dice';
import { oracleStays } from './oracle-stays';

/** Mostly one that the call could have alone, so that pins tend to fail by clashing, if at all. */
function placement(dice: Dice, problem: Problem, call: Call, rate: RateOptions): Placement {
  const stays = oracleStays(problem, call, rate);
  if (stays.length > 0 && dice.chance(0.9)) {
    const { place, berthing, departure, cranes } = dice.pick(stays);
    return {
      call: call.reference,
      berth: place.berth,
      ...(place.position !== undefined && { position: place.position }),
      berthing: dice.instant(berthing),
      cranes,
      ...(problem.terminal.movementLimits && { departure: dice.instant(departure) }),
    };
  }
  const { name, continuous } = dice.pick(problem.terminal.berths);
  return {
    call: call.reference,
    berth: name,
    ...(continuous && { position: continuous.step! * dice.int(0, 2) }),
    berthing: dice.instant(dice.int(0, dice.slots - 1)),
    cranes: dice.list(1, 4, () => dice.int(1, 3)),
  };
}

/** Adds what a plan gathers in use: a `now`, promises, priorities, pins and vessels alongside. */
export function addCommitments(dice: Dice, problem: Problem, rate: RateOptions): void {
  const now = dice.chance(0.7) ? dice.moment(-1, 3) : undefined;
  if (now !== undefined) {
    const promised = problem.calls.filter(() => dice.chance(0.6));
    problem.replan = {
      now: dice.instant(now),
      published: promised.map((call) => placement(dice, problem, call, rate)),
      ...dice.maybe(0.7, () => ({ berthChangeCost: dice.pick([3, 12.5, 100]) })),
      ...dice.maybe(0.7, () => ({ hourMovedCost: dice.pick([2, 7.25, 60]) })),
    };
  }
  const pinShare = dice.pick([0, 0.2, 0.2, 0.6]);
  for (const call of problem.calls) {
    if (dice.chance(0.4)) call.priority = dice.int(-1, 2);
    if (
      dice.chance(pinShare) &&
      (oracleStays(problem, call, rate).length > 0 || dice.chance(0.2))
    ) {
      const { berth, position, berthing, cranes } = placement(dice, problem, call, rate);
      const pin = {
        ...dice.maybe(0.5, () => ({ berth })),
        ...dice.maybe(0.5, () => ({ berthing })),
        ...dice.maybe(0.3, () => ({ cranes })),
      };
      call.pin = Object.keys(pin).length > 0 ? pin : { berth };
      if (call.pin.berth && position !== undefined && dice.chance(0.6))
        call.pin.position = position;
    }
    if (dice.chance(0.2)) {
      const berth = dice.pick(problem.terminal.berths);
      if (berth.continuous) call.vessel.length ??= 100;
      call.alongside = {
        berth: berth.name,
        // It may be off the bollards, overhang the berth, or overlap another vessel alongside.
        ...(berth.continuous && { position: dice.pick([0, 0, 35, 100, 142.5, 200]) }),
        since: dice.instant(Math.max(0, now ?? 0) - dice.moment(0, 2)),
        ...dice.maybe(0.7, () => ({ workRemaining: call.workload * dice.pick([0, 0.3, 0.6]) })),
      };
    }
  }
  for (const { alongside } of problem.calls) {
    if (alongside && dice.chance(0.6)) Object.assign(alongside, profileUnderWay(dice));
  }
}

/** It may pause, pass the call's crane limits, fall short of the work, or be in half-hours. */
function profileUnderWay(dice: Dice): Pick<Alongside, 'cranes' | 'slotMinutes'> {
  const cranes = dice.list(0, 4, () => dice.int(0, 4));
  if (dice.slotMinutes !== 60 || !dice.chance(0.3)) return { cranes };
  return { cranes: cranes.flatMap((count) => [count, count]), slotMinutes: 30 };
}
