import { checkPlan } from '../../../src/solver/check/check-plan';
import { splitCost } from '../../../src/solver/explain/cost-split';
import { explainStays } from '../../../src/solver/explain/explain-stays';
import type { Problem } from '../../../src/solver/problem';
import { Replay } from '../../../src/solver/risk/replay';
import { simulate } from '../../../src/solver/risk/simulate';
import { craneSlotsIn } from '../../../src/solver/rules/profiles';
import type { Assignment, Stay } from '../../../src/solver/schedule';
import { slottedPlanOf } from '../../../src/solver/slotted-plan';
import { Dice } from '../brute-force/dice';
import { staysAlone } from '../brute-force/oracle';
import { oracleClock } from '../brute-force/oracle-clock';
import { emptyRoom } from '../brute-force/oracle-room';
import { cranesInService, type OracleStay, statedStay } from '../brute-force/oracle-stays';
import { QUAY_KINDS, type QuayKind, tinyProblem } from '../brute-force/tiny-problem';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Any valid plan and not a good one, so that it has waits of every kind. */
function randomPlan(seed: number, kind: QuayKind) {
  const { problem, rate } = tinyProblem(seed, kind);
  const dice = new Dice(seed);
  const lists = staysAlone(problem, rate).filter((list) => list.length > 0);
  lists.sort(([a], [b]) => Number(!!b.call.alongside) - Number(!!a.call.alongside));
  const chosen: OracleStay[] = [];
  let room = emptyRoom(problem);
  for (const list of lists) {
    const fitting = list.filter(room.fits);
    if (fitting.length === 0) continue;
    chosen.push(dice.pick(fitting.slice(0, 12)));
    room = room.after(chosen.at(-1)!);
  }
  const assignments = chosen.map((stay) => statedStay(problem, stay));
  const { stays, valid, cost } = checkPlan(problem, { assignments }, rate);
  return valid ? [{ seed, problem, chosen, stays, cost }] : [];
}

/** Each crane that works twice, in outage, out of reach or out of order. */
function misnamed(problem: Problem, chosen: OracleStay[], assignments: Assignment[]): string[] {
  const inOrder = chosen.toSorted(
    ({ place: a }, { place: b }) => a.order - b.order || a.from - b.from || a.to - b.to || 0,
  );
  return cranesInService(problem).flatMap((inService, slot) => {
    const jobs = inOrder.flatMap(({ call, place, handlingStart }) => {
      const { craneNames } = assignments.find((one) => one.call === call.reference)!;
      return (craneNames![slot - handlingStart] ?? []).map((name) => {
        const crane = problem.terminal.cranes.findIndex((one) => one.name === name);
        return { name, crane, place, where: `${place.berth} ${place.from} ${place.to}` };
      });
    });
    const isWrong = ({ crane, place, where }: (typeof jobs)[number], at: number) =>
      !(((inService & place.reachedBy) >> crane) & 1) ||
      jobs
        .slice(0, at)
        .some((left) => (left.where === where ? left.crane === crane : left.crane >= crane));
    return jobs.filter(isWrong).map(({ name }) => `${name} in slot ${slot}`);
  });
}

/** What the checker says of the places and movements of a replay, with the work left aside. */
function brokenInReplay(problem: Problem, stays: Stay[], dice: Dice): string[] {
  const punctuality = [{ daysAhead: 0, onTime: 0.5, meanLateHours: 3 }];
  const late = {
    ...problem,
    terminal: { ...problem.terminal, punctuality, graceMinutes: dice.pick([0, 60, 120]) },
  };
  const replay = new Replay(slottedPlanOf(late, stays));
  for (const each of replay.calls) {
    each.work = craneSlotsIn(each.profile) * dice.pick([0.5, 1, 2]);
    each.arrival = Math.min(each.latestArrival, each.planned.from + dice.pick([0, 0, 1, 3, 8]));
  }
  replay.play();
  const early = replay.calls.filter(
    (each) => each.berthing < Math.max(each.arrival, each.planned.from),
  );
  expect(early).toEqual([]);
  if (replay.calls.some(({ departure }) => departure >= replay.grid.slots)) return [];
  const instant = (boundary: number) => new Date(oracleClock(problem).time(boundary)).toISOString();
  const assignments = replay.calls.map(({ planned: { stay, call }, berthing, departure }) => ({
    call: stay.call,
    berth: stay.berth,
    position: stay.position,
    berthing: call.alongside?.since ?? instant(berthing),
    departure: instant(departure),
    cranes: [],
  }));
  const { berths, movementLimits = [] } = problem.terminal;
  const played = {
    ...problem,
    horizon: { ...problem.horizon, end: instant(replay.grid.slots) },
    terminal: {
      ...problem.terminal,
      // An overrun may run into a closure. Under any limit, the checker takes departures as stated.
      berths: berths.map((berth) => ({ ...berth, closures: [] })),
      movementLimits: [...movementLimits, { moves: 99 }],
    },
  };
  return checkPlan(played, { assignments })
    .violations.filter(({ rule }) => ['ARRIVAL', 'TIDE', 'BERTH', 'MOVEMENT'].includes(rule))
    .map(({ message }) => message);
}

describe.each(QUAY_KINDS)('on random plans of the kind %s', (kind) => {
  const plans = Array.from({ length: 40 }, (_, seed) => randomPlan(seed, kind)).flat();

  test('the waits and the cost split add up, and the named cranes keep every rule', () => {
    let waits = 0;
    for (const { seed, problem, chosen, stays } of plans) {
      const { assignments } = explainStays(problem, stays);
      for (const assignment of assignments) {
        const call = problem.calls.find(({ reference }) => reference === assignment.call)!;
        const { cost, changeCost, placeCost, waitingHours } = splitCost(call, assignment);
        const atAnchor = assignment.waits.filter(({ where }) => where === 'ANCHORAGE');
        const waited = sum(atAnchor.map(({ from, to }) => Date.parse(to) - Date.parse(from)));
        expect(waited / 3_600_000).toBeCloseTo(waitingHours);
        expect(sum([...Object.values(cost), changeCost, placeCost])).toBeCloseTo(assignment.cost);
        expect(assignment.waits.flatMap(({ heldBy }) => heldBy)).not.toContain(call.reference);
        expect(assignment.craneNames?.map((names) => names.length)).toEqual(assignment.cranes);
        waits += assignment.waits.length;
      }
      expect([seed, ...misnamed(problem, chosen, assignments)]).toEqual([seed]);
    }
    expect(waits).toBeGreaterThan(20);
  });

  test('a day at the mean rate costs no more than the plan, and a rough one keeps the rules', () => {
    for (const { seed, problem, stays, cost } of plans) {
      const calmProblem = structuredClone(problem);
      for (const { craneRate } of [calmProblem.terminal, ...calmProblem.calls]) {
        if (craneRate) craneRate.stdDev = 0;
      }
      const calm = simulate(calmProblem, stays, { samples: 2 });
      expect([seed, ...calm.calls.filter(({ onTime }) => onTime < 1)]).toEqual([seed]);
      expect(calm.cost.mean).toBeLessThanOrEqual(cost + 1e-6);
      expect([seed, ...brokenInReplay(problem, stays, new Dice(seed))]).toEqual([seed]);
    }
    expect(plans.length).toBeGreaterThan(20);
  });
});
