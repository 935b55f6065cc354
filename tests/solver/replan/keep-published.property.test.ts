import { checkPlan } from '../../../src/solver/check/check-plan';
import { InputError } from '../../../src/solver/input-error';
import type { SolveOptions } from '../../../src/solver/options';
import type { Problem } from '../../../src/solver/problem';
import type { Schedule } from '../../../src/solver/schedule';
import { solve } from '../../../src/solver/solve';
import { SCALE, scaled, scaledTimeout } from '../../support/property-scale';
import { Dice } from '../brute-force/dice';
import { callsMoved, fewestMoves } from '../brute-force/fewest-moves';
import { bruteForce, compareServed, servedByPriority } from '../brute-force/oracle';
import { TINY_KINDS, tinyProblem } from '../brute-force/tiny-problem';
import { published, workOf } from './republish';

const TIMEOUT = scaledTimeout(300_000);
const UNHURRIED = { threads: 1, timeLimitSeconds: 60 };

const tinyProblems = (count: number) =>
  TINY_KINDS.flatMap((kind) =>
    Array.from({ length: scaled(count) }, (_, seed) => ({
      name: `${kind} ${seed}`,
      seed,
      ...tinyProblem(seed, kind),
    })),
  );

/** Undefined where the pins cannot hold. */
const solveIfPossible = (...given: Parameters<typeof solve>) =>
  solve(...given).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  });

/** With many calls that cost nothing to move, so that many plans tie. */
function withTies(problem: Problem, dice: Dice): Problem {
  const calls = problem.calls.map((call) => ({
    ...call,
    ...dice.maybe(0.4, () => ({ waitingCost: 0 })),
    ...dice.maybe(0.4, () => ({ delayCost: 0 })),
  }));
  return { ...problem, calls, replan: problem.replan && { now: problem.replan.now } };
}

/** Some plan for the problem, found under other costs, so that it is not the one a solve would find. */
function anotherPlan(problem: Problem, dice: Dice, options: SolveOptions) {
  const calls = problem.calls.map((call) => ({
    ...call,
    waitingCost: call.waitingCost + dice.pick([0, 0.001, 0.002]),
    delayCost: call.delayCost + dice.pick([0, 0.001]),
  }));
  const berths = problem.terminal.berths.toReversed();
  const mirrored = { ...problem, terminal: { ...problem.terminal, berths } };
  return solveIfPossible({ ...mirrored, calls: calls.toReversed() }, options);
}

test.each<[string, SolveOptions, number]>([
  ['auto', {}, 30],
  ['paper', { method: 'paper' }, 10],
  ['mip', { method: 'mip' }, 4],
  ['auto cut short', { workLimit: 1e-4 }, 15],
])(
  'a re-plan by %s changes nothing of the published plan, unless it does better',
  async (_, method, count) => {
    const changed: string[] = [];
    let kept = 0;
    for (const { name, seed, rate, problem: drawn } of tinyProblems(count)) {
      const dice = new Dice(seed);
      const problem = seed % 2 ? withTies(drawn, dice) : drawn;
      const first = await anotherPlan(problem, dice, { ...UNHURRIED, ...rate });
      if (!first) continue;
      const again = published(problem, first);
      const { cost } = checkPlan(again, { assignments: first.assignments }, rate);
      const served = ({ assignments }: Schedule) =>
        servedByPriority(
          problem,
          assignments.map(({ call }) => call),
        );
      const seen: Schedule[] = [];
      const options = { ...UNHURRIED, ...rate, ...method };
      seen.push(await solve(again, options, { onSchedule: (schedule) => seen.push(schedule) }));
      for (const schedule of seen) {
        const gain = compareServed(served(first), served(schedule)) || cost - schedule.cost;
        if (gain > 1e-6) continue;
        if (workOf(schedule, again) === workOf(first, again)) kept++;
        else changed.push(name);
      }
    }
    expect(changed).toEqual([]);
    expect(kept).toBeGreaterThan(4 * scaled(count));
  },
  TIMEOUT,
);

test(
  'after news, a re-plan nearly always moves as few calls as any optimal plan',
  async () => {
    const missed: string[] = [];
    let [tried, withMoves] = [0, 0];
    for (const { name, seed, rate, problem: drawn } of tinyProblems(25)) {
      const dice = new Dice(seed);
      const problem = withTies(drawn, dice);
      const first = await anotherPlan(problem, dice, { ...UNHURRIED, ...rate });
      if (!first) continue;
      const again = structuredClone(published(problem, first));
      const call = dice.pick(again.calls);
      const slot = again.horizon.slotMinutes! * 60_000;
      if (seed % 3 === 0) call.eta = new Date(Date.parse(call.eta) + 2 * slot).toISOString();
      else if (seed % 3 === 1) call.workload *= 1.5;
      else
        again.calls.splice(4, 9, {
          ...call,
          reference: 'NEW',
          pin: undefined,
          alongside: undefined,
        });
      const answer = bruteForce(again, rate);
      if (!answer.best) continue;

      const schedule = await solve(again, { ...UNHURRIED, ...rate });
      expect([name, schedule.cost]).toEqual([name, expect.closeTo(answer.best.cost, 5)]);
      const [moved, fewest] = [
        callsMoved(again, schedule.assignments),
        fewestMoves(again, rate, answer),
      ];
      expect(moved.length).toBeGreaterThanOrEqual(fewest);
      if (moved.length > fewest) missed.push(`${name} moves ${moved.length} for ${fewest}`);
      tried++;
      if (fewest > 0) withMoves++;
    }
    if (SCALE > 1) console.info({ tried, withMoves, missed });
    expect(withMoves).toBeGreaterThan(tried / 4);
    expect(missed.length).toBeLessThanOrEqual(tried / 100);
  },
  TIMEOUT,
);
