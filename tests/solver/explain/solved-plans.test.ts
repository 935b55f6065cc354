import { splitCost } from '../../../src/solver/explain/cost-split';
import { InputError } from '../../../src/solver/input-error';
import { simulate } from '../../../src/solver/risk/simulate';
import { solve } from '../../../src/solver/solve';
import { TINY_KINDS, tinyProblem } from '../brute-force/tiny-problem';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

test.each(TINY_KINDS)(
  'on random problems (%s), the waits, the cost split and a calm day agree with the plan',
  async (kind) => {
    let explained = 0;
    for (let seed = 0; seed < 60; seed++) {
      const { problem, rate } = tinyProblem(seed, kind);
      const schedule = await solve(problem, { ...rate, method: 'fcfs' }).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
      if (!schedule) continue;

      for (const assignment of schedule.assignments) {
        const call = problem.calls.find(({ reference }) => reference === assignment.call)!;
        const split = splitCost(call, assignment);
        const atAnchor = assignment.waits.filter(({ where }) => where === 'ANCHORAGE');
        const waited = sum(atAnchor.map(({ from, to }) => Date.parse(to) - Date.parse(from)));
        expect(waited / 3_600_000).toBeCloseTo(split.waitingHours);
        expect(sum([...Object.values(split.cost), split.changeCost])).toBeCloseTo(assignment.cost);
        expect(assignment.waits.flatMap(({ heldBy }) => heldBy)).not.toContain(call.reference);
        expect(assignment.craneNames?.map((names) => names.length)).toEqual(assignment.cranes);
        explained += assignment.waits.length;
      }

      for (const { craneRate } of [problem.terminal, ...problem.calls]) {
        if (craneRate) craneRate.stdDev = 0;
      }
      const calm = simulate(problem, schedule.assignments, { samples: 1 });
      expect({ seed, late: calm.calls.filter(({ onTime }) => onTime < 1) }).toEqual({
        seed,
        late: [],
      });
      expect(calm.cost.mean).toBeLessThanOrEqual(schedule.cost + 1e-6);
    }
    expect(explained).toBeGreaterThan(20);
  },
);
