/** The parts of the search over places meet brute force one at a time, so that none can cover for another. */
import { settleCommitments } from '../../../../src/solver/commitments/commitments';
import { InputError } from '../../../../src/solver/input-error';
import { firstComeFirstServed } from '../../../../src/solver/methods/fcfs';
import { costOf, type Plan } from '../../../../src/solver/model/column';
import { objectiveOf, planFor } from '../../../../src/solver/model/objective';
import { buildSlotModel } from '../../../../src/solver/model/slot-model';
import { withPlacements } from '../../../../src/solver/model/stays';
import { seededRandom } from '../../../../src/solver/random';
import { Prices } from '../../../../src/solver/resources/prices';
import { Budget } from '../../../../src/solver/search/budget';
import { highsRuntime } from '../../../../src/solver/search/highs';
import { Proof } from '../../../../src/solver/search/proof/proof';
import { relaxStays } from '../../../../src/solver/search/quay/relaxation';
import { RuinAndRecreate } from '../../../../src/solver/search/quay/ruin-recreate';
import { listStays, type QuayDetail } from '../../../../src/solver/search/quay/stay-pool';
import { StayProgram } from '../../../../src/solver/search/quay/stay-program';
import { Search } from '../../../../src/solver/search/search';
import { SharedPlan, sharePlan } from '../../../../src/solver/search/threads/shared-plan';
import { scaled, scaledTimeout } from '../../../support/property-scale';
import { bruteForce } from '../../brute-force/oracle';
import { tinyProblem } from '../../brute-force/tiny-problem';
import { reachIsInRailOrder } from '../../brute-force/tiny-reach';

const KINDS = [
  'flexible',
  'continuous',
  'reach',
  'limits',
  'preferredPosition',
  'quay',
  'quayCommitments',
] as const;
const unhurried = () => Budget.of({ seconds: Infinity, work: 100 });

/** Each problem with its optimum, and a way to open a search that has only its first plan. */
const cases = KINDS.flatMap((kind) =>
  Array.from({ length: scaled(15) }, (_, seed) => ({ kind, seed, ...tinyProblem(seed, kind) })),
).flatMap(({ kind, seed, problem, rate }) => {
  const { best } = bruteForce(problem, rate);
  if (!best) return [];
  const { blocked, stays, doubts } = settleCommitments(problem, rate, unhurried());
  if (doubts.length > 0) throw new InputError(doubts);
  const open = () => {
    const search = new Search(buildSlotModel(problem, rate, blocked), unhurried(), seed);
    const first = firstComeFirstServed(search, withPlacements(search.model, [], stays));
    search.incumbent.offer(search.calls, planFor(search.calls, first));
    return search;
  };
  const { model, calls } = open();
  if (!model.hasPlaces || calls.length === 0) return [];
  const leftOut = calls.filter(({ call }) => !best.stays.some((stay) => stay.call === call));
  const optimum = leftOut.reduce((sum, { penalty }) => sum + penalty, best.cost);
  return { name: `${kind} ${seed}`, seed, problem, open, optimum, servesAll: leftOut.length === 0 };
});

function randomPrices({ capacity }: Search, seed: number) {
  const random = seededRandom(seed);
  const slice = capacity.slice(seed % 3, capacity.to - (seed % 2));
  return new Prices(
    slice,
    Float64Array.from(slice.free, () => (random() < 0.2 ? 6 * random() : 0)),
  );
}

test('the relaxation never passes the optimum, from any prices', () => {
  const passed = cases.filter(({ open, optimum, seed }) => {
    const search = open();
    const planned = { calls: search.calls, plan: planFor(search.calls, search.incumbent.plan) };
    return (
      relaxStays(search.model, planned, randomPrices(search, seed), 100, unhurried()).bound >
      optimum + 1e-6
    );
  });
  expect(passed.map(({ name }) => name)).toEqual([]);
});

test(
  'the integer program alone finds and proves the optimum, from the first plan',
  async () => {
    const highs = await highsRuntime();
    const faults: string[] = [];
    let improved = 0;
    for (const { name, open, optimum, seed, problem } of cases) {
      const search = open();
      const { incumbent } = search;
      if (incumbent.objective > optimum + 1e-6) improved++;
      const proof = new Proof(search, randomPrices(search, seed).on(search.capacity));
      while (!incumbent.isProved && proof.advance(search.budget, highs));
      const isWrong = incumbent.bound > optimum + 1e-6 || incumbent.objective < optimum - 1e-6;
      if (isWrong || (reachIsInRailOrder(problem) && !incumbent.isProved)) {
        faults.push(`${name}: ${incumbent.bound} to ${incumbent.objective}, for ${optimum}`);
      }
    }
    expect(faults).toEqual([]);
    expect(improved).toBeGreaterThan(cases.length / 5);
  },
  scaledTimeout(120_000),
);

/** By how much the program's optimum exceeds the true one, on each problem with a continuous berth. */
async function excessBy(detail: QuayDetail) {
  const highs = await highsRuntime();
  return cases.flatMap(({ name, open, optimum, servesAll, problem }) => {
    const { model, calls, capacity } = open();
    const isContinuous = problem.terminal.berths.some((berth) => berth.continuous);
    if (!servesAll || !isContinuous || !reachIsInRailOrder(problem)) return [];
    const pool = listStays(
      model,
      calls,
      new Prices(capacity),
      optimum + 1,
      detail,
      1e5,
      unhurried(),
    )!;
    const goal = { costOf: ({ cost }: { cost: number }) => cost, leftOutCost: () => undefined };
    const stays = new StayProgram(model, calls, pool, detail, goal);
    let [bound, plan]: [number, Plan | undefined] = [Infinity, undefined];
    stays.program.solve(highs, unhurried(), 0, {
      onSolution: (values) => (plan = stays.planIn(values)),
      onBound: (value) => (bound = value),
    });
    const fits =
      plan !== undefined &&
      capacity.copy().exchange([], plan) &&
      Math.abs(costOf(plan) - optimum) < 1e-4;
    return { name, excess: bound - optimum, fits };
  });
}

test('fitting only the lengths into a continuous berth is a relaxation, and often an exact one', async () => {
  const results = await excessBy('lengths');
  expect(results.filter(({ excess }) => excess > 1e-6)).toEqual([]);
  expect(results.filter(({ excess }) => excess > -1e-6).length).toBeGreaterThan(results.length / 3);
});

test('positions as variables, with an order for each pair, give an optimal plan', async () => {
  const results = await excessBy('order');
  expect(results.length).toBeGreaterThan(10);
  expect(results.filter(({ excess, fits }) => excess > 1e-6 || excess < -1e-3 || !fits)).toEqual(
    [],
  );
});

test('every plan of ruin and recreate fits, and reaches another thread unchanged', () => {
  for (const { name, open, optimum, seed } of cases) {
    const [search, other] = [open(), open()];
    const { calls, incumbent, model } = search;
    const annealer = new RuinAndRecreate(search, 20, seededRandom(seed));
    const plan = annealer.anneal(
      incumbent.plan,
      calls,
      { from: 50, to: 1 },
      unhurried().slice(0.002),
      (each, objective) => {
        const fits = model.capacity.copy().exchange([], each) && !model.reach.firstClash(each);
        expect({ name, fits }).toEqual({ name, fits: true });
        expect(objectiveOf(calls, planFor(calls, each))).toBeCloseTo(objective, 3);
      },
    );
    incumbent.offer(calls, planFor(calls, plan));
    expect(incumbent.objective).toBeGreaterThan(optimum - 1e-6);
    const memory = SharedPlan.allocate(search);
    for (const each of [search, other]) sharePlan(each, memory);
    expect(other.incumbent.objective).toBe(incumbent.objective);
  }
});
