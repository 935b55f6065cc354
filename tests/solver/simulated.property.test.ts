import { checkPlan } from '../../src/solver/check/check-plan';
import { anneal } from '../../src/solver/methods/simulated';
import type { Problem } from '../../src/solver/problem';
import { Replay } from '../../src/solver/risk/replay';
import type { Stay } from '../../src/solver/schedule';
import { Budget } from '../../src/solver/search/budget';
import { DrawSearch, type DrawTask } from '../../src/solver/search/simulated/draw-search';
import type { SearchDraws } from '../../src/solver/search/simulated/search-draws';
import { DrawThreads } from '../../src/solver/search/threads/draw-threads';
import { slottedPlanOf } from '../../src/solver/slotted-plan';
import { solve } from '../../src/solver/solve';
import { scaled, scaledTimeout } from '../support/property-scale';
import { faultsAgainstOracle } from './brute-force/against-oracle';
import { everyPlan } from './brute-force/every-plan';
import { bruteForce } from './brute-force/oracle';
import { oracleClock } from './brute-force/oracle-clock';
import { statedStay } from './brute-force/oracle-stays';
import { QUAY_KINDS, TINY_KINDS, tinyProblem } from './brute-force/tiny-problem';

const OBJECTIVES = ['expected', 'tail'] as const;
const HOUR = 3_600_000;

/** Two problems in three have ships that may be late. */
function riskyProblem(seed: number, kind: Parameters<typeof tinyProblem>[1]) {
  const drawn = tinyProblem(seed, kind);
  if (seed % 3 > 0) {
    drawn.problem.terminal.punctuality = [{ daysAhead: 0, onTime: 0.6, meanLateHours: 2 }];
    drawn.problem.terminal.graceMinutes = 60;
  }
  return drawn;
}

test.each([...TINY_KINDS, ...QUAY_KINDS])(
  'a plan made on draws keeps every rule, with a true bound and no claim of a proof: %s',
  async (kind) => {
    const faults: string[] = [];
    for (let seed = 0; seed < scaled(3); seed++) {
      const { problem, rate } = riskyProblem(seed, kind);
      const options = { ...rate, objective: OBJECTIVES[seed % 2], threads: 1, workLimit: 0.015 };
      const found = await faultsAgainstOracle(
        problem,
        bruteForce(problem, rate),
        false,
        async (hooks) => {
          const schedule = await solve(problem, options, hooks);
          expect(schedule.status).toBe('FEASIBLE');
          expect(schedule.simulated?.plan.plannedCost).toBeCloseTo(schedule.cost);
          return schedule;
        },
      );
      faults.push(...found.map((fault) => `seed ${seed}: ${fault}`));
    }
    expect(faults).toEqual([]);
  },
  scaledTimeout(120_000),
);

/** A finished plan's objective on fixed draws, priced here and not by the search. */
function objectiveOn(draws: SearchDraws, problem: Problem, stays: Stay[], objective: string) {
  const { time } = oracleClock(problem);
  const replay = new Replay(slottedPlanOf(problem, stays));
  const costs = Array.from({ length: draws.count }, (_, draw) => {
    const at = ({ planned }: (typeof replay.calls)[number]) =>
      draw * problem.calls.length + problem.calls.indexOf(planned.call);
    for (const each of replay.calls)
      [each.work, each.arrival] = [draws.work[at(each)], draws.arrival[at(each)]];
    replay.play();
    return replay.calls.reduce((sum, each) => {
      const { call, stay } = each.planned;
      const berthed = call.alongside ? Date.parse(call.alongside.since) : time(each.berthing);
      const waited = Math.max(0, berthed - Date.parse(call.eta) - draws.lateness[at(each)]);
      const delayed = Math.max(0, time(each.departure) - Date.parse(call.etd));
      const fixed = stay.changeCost + (stay.placeCost ?? 0);
      return sum + fixed + (call.waitingCost * waited + call.delayCost * delayed) / HOUR;
    }, 0);
  }).sort((a, b) => b - a);
  const counted = objective === 'tail' ? costs.slice(0, Math.ceil(costs.length / 20)) : costs;
  return counted.reduce((sum, cost) => sum + cost) / counted.length;
}

test.each(['congested', 'commitments', 'flexible', 'quay'] as const)(
  'with the draws held fixed, the search finds the best of all plans: %s',
  async (kind) => {
    const results: { seed: number; planned: number; found: number; best: number }[] = [];
    for (let seed = 0; results.length < Math.max(4, scaled(4)); seed++) {
      const { problem, rate } = riskyProblem(seed, kind);
      problem.calls.length = Math.min(3, problem.calls.length);
      const first = await solve(problem, { ...rate, threads: 1, workLimit: 0.02 }).catch(
        () => undefined,
      );
      const served = first?.assignments.map(({ call }) => call) ?? [];
      if (!first || served.length < problem.calls.length || served.length < 2) continue;
      const plans = everyPlan(problem, rate, served, 400);
      if (!plans || plans.length < 10) continue;

      const objective = OBJECTIVES[results.length % 2];
      const task: DrawTask = {
        ...{ problem, rate, blocked: [], objective, distribution: 'normal', seed },
        ...{ planned: first.assignments, effort: 0, hasPreferences: false },
      };
      const budget = Budget.of({ seconds: Infinity, work: 0.05 });
      const search = new DrawSearch(task, budget);
      let found = search.planned;
      await anneal(search, new DrawThreads(task, 1, []), budget, ({ plan }) => (found = plan));

      const priced = (assignments: Parameters<typeof checkPlan>[1]['assignments']) => {
        const { stays, violations } = checkPlan(problem, { assignments }, rate);
        expect(violations).toEqual([]);
        return objectiveOn(search.judging.player.draws, problem, stays, objective);
      };
      results.push({
        seed,
        planned: priced(first.assignments),
        found: priced(search.staysOf(found)),
        best: Math.min(
          ...plans.map((plan) => priced(plan.map((stay) => statedStay(problem, stay)))),
        ),
      });
    }
    // It may do better, since the listed plans book no flexible crane that they can do without.
    expect(results.filter(({ found, best }) => found > best + 1e-6)).toEqual([]);
    expect(results.some(({ planned, best }) => planned > best + 1e-6)).toBe(true);
  },
  scaledTimeout(120_000),
);
