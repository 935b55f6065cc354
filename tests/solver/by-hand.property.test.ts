import { scheduleChart } from '../../src/chart/schedule-chart';
import { carryOver } from '../../src/solver/by-hand/carry-over';
import { handSchedule, whyUnsavable } from '../../src/solver/by-hand/hand-schedule';
import { moveStays } from '../../src/solver/by-hand/move-stays';
import { checkPlan } from '../../src/solver/check/check-plan';
import { InputError } from '../../src/solver/input-error';
import { simulate } from '../../src/solver/risk/simulate';
import { craneRangeOf } from '../../src/solver/rules/cranes';
import { Grid } from '../../src/solver/rules/grid';
import { solve } from '../../src/solver/solve';
import { scaled } from '../support/property-scale';
import { Dice } from './brute-force/dice';
import { tinyProblem } from './brute-force/tiny-problem';

async function* solvedProblems(kind) {
  for (let seed = 0; seed < scaled(12); seed++) {
    const { problem, rate: options } = tinyProblem(seed, kind);
    const schedule = await solve(problem, { ...options, method: 'fcfs' }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (!schedule || schedule.assignments.length === 0) continue;
    yield { problem, options, schedule, stays: schedule.assignments, dice: new Dice(seed) };
  }
}

describe.each(['rules', 'commitments', 'quay', 'quayCommitments'])('by hand: %s', (kind) => {
  it('a plan without moves is as valid and as dear as it was', async () => {
    for await (const plan of solvedProblems(kind)) {
      const { check } = moveStays(plan, []);
      expect([check.violations, check.cost]).toEqual([[], expect.closeTo(plan.schedule.cost)]);
      const free = (stays) =>
        stays
          .filter(
            ({ call }) => !plan.problem.calls.find((each) => each.reference === call)!.alongside,
          )
          .map(({ call, berth, cranes, departure }) =>
            [call, berth, cranes, Date.parse(departure)].join(),
          )
          .sort();
      expect(free(carryOver(plan.problem, plan.stays, plan.options).stays)).toEqual(
        free(plan.stays),
      );
    }
  });

  it('any plan that may be saved is priced as the checker does, and can be simulated and drawn', async () => {
    const saved = { valid: 0, broken: 0 };
    for await (const plan of solvedProblems(kind)) {
      const { dice, options, stays } = plan;
      const { terminal, calls, horizon } = plan.problem;
      const grid = new Grid(horizon);
      for (let edit = 0; edit < 4; edit++) {
        const moves = dice.list(1, 2, () => {
          const { call, berthing } = dice.pick(stays);
          const berth = dice.pick(terminal.berths);
          const { min, max } = craneRangeOf(
            calls.find((each) => each.reference === call)!,
            terminal,
          );
          const later = Date.parse(berthing) + dice.int(-2, 3) * grid.slotMillis;
          return {
            call,
            ...dice.maybe(0.6, () => ({ berthing: new Date(later).toJSON() })),
            ...dice.maybe(0.4, () => ({
              berth: berth.name,
              ...(berth.continuous && { position: dice.int(0, 2) * berth.continuous.step! }),
            })),
            ...dice.maybe(0.4, () => ({ craneCount: dice.int(Math.min(min, max), max + 1) })),
          };
        });
        const { problem, check } = moveStays(plan, moves);
        if (whyUnsavable(problem, check).length > 0) continue;
        const schedule = await handSchedule(problem, check, options, {});
        saved[check.valid ? 'valid' : 'broken']++;

        const again = checkPlan(problem, schedule, options);
        expect(again.valid).toBe(check.valid);
        expect(again.violations.map(({ rule }) => rule)).not.toContain('COST');
        expect(check.violations.map(({ rule }) => rule)).not.toContain('WORKLOAD');
        expect(schedule).toMatchObject({ status: 'FEASIBLE', lowerBound: 0 });
        expect(simulate(problem, schedule.assignments, { samples: 5 }).mean).not.toBeNaN();
        expect(scheduleChart(problem, schedule)).not.toMatch(/NaN|undefined/);
      }
    }
    expect(Math.min(saved.valid, saved.broken)).toBeGreaterThan(0);
  });
});
