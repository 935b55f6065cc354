import { checkPlan } from '../../../src/solver/check/check-plan';
import { settleCommitments } from '../../../src/solver/commitments/commitments';
import { firstComeFirstServed } from '../../../src/solver/methods/fcfs';
import { objectiveOf, planFor } from '../../../src/solver/model/objective';
import { buildSlotModel } from '../../../src/solver/model/slot-model';
import { staysOf, withPlacements } from '../../../src/solver/model/stays';
import type { Problem } from '../../../src/solver/problem';
import { Prices } from '../../../src/solver/resources/prices';
import { relax } from '../../../src/solver/search/bounds/lagrangian';
import { Budget } from '../../../src/solver/search/budget';
import { annealQueues, START_TEMPERATURE } from '../../../src/solver/search/heuristics/annealing';
import { Improvement } from '../../../src/solver/search/heuristics/improvement';
import { highsRuntime } from '../../../src/solver/search/highs';
import { including, selectPool, trimmed } from '../../../src/solver/search/pool';
import { solvePoolMip } from '../../../src/solver/search/proof/pool-mip';
import { Proof } from '../../../src/solver/search/proof/proof';
import { Search } from '../../../src/solver/search/search';
import { sweep } from '../../../src/solver/search/sweep/sweep';
import { SweepTables } from '../../../src/solver/search/sweep/tables';
import { scaled } from '../../support/property-scale';
import { bruteForce } from '../brute-force/oracle';
import { TINY_KINDS, tinyProblem } from '../brute-force/tiny-problem';

// A whole solve lets one engine cover for another, so here each meets brute force alone.

const SEEDS = scaled(40);
const SLACK = 1e-5;

const cases = TINY_KINDS.flatMap((kind) =>
  Array.from({ length: SEEDS }, (_, seed) => ({ kind, seed: 1000 + seed })),
)
  .map(({ kind, seed }) => ({ name: `${kind} ${seed}`, seed, ...tinyProblem(seed, kind) }))
  .map((tiny) => ({ ...tiny, answer: bruteForce(tiny.problem, tiny.rate) }))
  .filter(({ answer }) => answer.best?.stays.length);
type Case = (typeof cases)[number];

/** A search that holds the first-come, first-served plan, and the objective that brute force reaches. */
function opened({ problem, rate, seed, answer }: Case) {
  const budget = Budget.of({ seconds: Infinity, work: 100 });
  const { blocked, stays } = settleCommitments(problem, rate, budget);
  const search = new Search(buildSlotModel(problem, rate, blocked), budget, seed);
  const { calls, incumbent, model } = search;
  incumbent.offer(
    calls,
    planFor(calls, firstComeFirstServed(search, withPlacements(model, [], stays))),
  );
  const served = answer.best!.stays.map(({ call }) => call.reference);
  const leftOut = calls.filter(({ call }) => !served.includes(call.reference));
  return {
    search,
    optimum: leftOut.reduce((sum, { penalty }) => sum + penalty, answer.best!.cost),
  };
}

function randomPrices({ capacity, random }: Search) {
  const scale = [0, 1, 30][Math.floor(random() * 3)];
  return new Prices(
    capacity,
    Float64Array.from(capacity.free, () => (random() < 0.5 ? 0 : scale * random())),
  );
}

function sweepAll(search: Search, width: number, most = 1e6) {
  const [prices, cutoff] = [randomPrices(search), search.incumbent.objective + 1];
  const { pool, outside } = selectPool(search, prices, cutoff, most, search.budget);
  const tables = new SweepTables(pool, prices.on(pool.capacity), cutoff, search.budget);
  const { plan, bound } = sweep(tables, cutoff, width, search.budget);
  const found = plan ? objectiveOf(search.calls, plan) : Infinity;
  return { plan, found, bound: Math.min(bound, outside, found), overflowed: bound < Infinity };
}

function violations({ model, incumbent }: Search, { problem, rate }: Case) {
  const assignments = staysOf(model, incumbent.plan, (time) => new Date(time).toISOString());
  return checkPlan(problem, { assignments }, rate).violations;
}

/** The names of the cases where a claim fails. */
const failing = (holds: (tiny: Case) => boolean, among = cases) =>
  among.filter((tiny) => !holds(tiny)).map(({ name }) => name);
const near = (a: number, b: number) => Math.abs(a - b) <= SLACK;

test('a wide sweep finds the optimum and proves it, under any prices', () => {
  const holds = (tiny: Case) => {
    const { search, optimum } = opened(tiny);
    const { plan, found, overflowed } = sweepAll(search, 1e6);
    return near(found, optimum) && !overflowed && search.capacity.copy().exchange([], plan!);
  };
  expect(failing(holds)).toEqual([]);
});

test('a sweep packs crane counts above 127 rightly', () => {
  const FOLD = 50;
  const enlarged = (problem: Problem): Problem => ({
    ...problem,
    terminal: {
      ...problem.terminal,
      cranes: problem.terminal.cranes.flatMap((crane) =>
        Array.from({ length: FOLD }, (_, at) => ({ ...crane, name: `${crane.name}-${at}` })),
      ),
    },
    calls: problem.calls.map((call) => ({
      ...call,
      workload: call.workload * FOLD,
      profiles: call.profiles!.map((profile) => ({
        ...profile,
        cranes: profile.cranes.map((count) => count * FOLD),
      })),
    })),
  });
  const written = Array.from({ length: 40 }, (_, seed) => {
    const { problem } = tinyProblem(seed, 'congested');
    const profiles = [{ cranes: [3, 1] }, { cranes: [1, 2, 1] }, { cranes: [2, 2] }];
    problem.calls = problem.calls.map((call, at) => ({
      ...call,
      workload: 1,
      profiles: profiles.slice(at % 2),
    }));
    return {
      name: `seed ${seed}`,
      seed,
      rate: {},
      problem: enlarged(problem),
      answer: bruteForce(problem),
    };
  });
  const holds = (tiny: Case) => {
    const { search, optimum } = opened(tiny);
    return near(sweepAll(search, 1e6).found, optimum);
  };
  expect(failing(holds, written)).toEqual([]);
});

test('a narrow sweep on a cut pool bounds the optimum from below', () => {
  let unproved = 0;
  const holds = (tiny: Case) => {
    const { search, optimum } = opened(tiny);
    const { bound, found } = sweepAll(search, 1 + (tiny.seed % 3), 2 + (tiny.seed % 17));
    if (bound < optimum - SLACK) unproved++;
    return bound <= optimum + SLACK && found >= optimum - SLACK;
  };
  expect(failing(holds)).toEqual([]);
  expect(unproved).toBeGreaterThan(10);
});

test('the volume algorithm bounds the objective, and the cost of serving as many', () => {
  let floors = 0;
  const holds = (tiny: Case) => {
    const { search, optimum } = opened(tiny);
    const { calls, incumbent, capacity, budget } = search;
    const [plan, leftOut] = [planFor(calls, incumbent.plan), search.leftOut.length];
    if (relax({ calls, plan }, new Prices(capacity), 150, budget).bound > optimum + SLACK)
      return false;
    if (leftOut === 0) return true;
    const floor = relax({ calls, plan, leftOut }, new Prices(capacity), 150, budget).bound;
    if (floor > 0) floors++;
    return tiny.answer.plans.every(
      ({ stays, cost }) => stays.length < calls.length - leftOut || floor <= cost + SLACK,
    );
  };
  expect(failing(holds)).toEqual([]);
  expect(floors).toBeGreaterThan(5);
});

test('parts reach the optimum with a bound that never passes it, however they are cut', () => {
  const holds = (tiny: Case) => {
    const { search, optimum } = opened(tiny);
    // Free capacity makes every cut look harmless, so that parts clash and must be joined.
    const proof = new Proof(search, new Prices(search.capacity));
    while (!search.isOver && search.incumbent.bound <= optimum + SLACK)
      proof.advance(search.budget);
    const { objective, bound } = search.incumbent;
    return (
      near(objective, optimum) && bound <= optimum + SLACK && violations(search, tiny).length === 0
    );
  };
  expect(failing(holds)).toEqual([]);
});

test('HiGHS on the columns left by reduced-cost fixing finds the optimum', async () => {
  const highs = await highsRuntime();
  const holds = (tiny: Case) => {
    const { search, optimum } = opened(tiny);
    const { calls, incumbent, capacity, budget } = search;
    const start = planFor(calls, incumbent.plan);
    const { columns } = selectPool(
      search,
      randomPrices(search),
      incumbent.cutoff,
      1e6,
      budget,
    ).pool;
    let bound = 0;
    solvePoolMip(
      highs,
      trimmed({ calls, capacity, columns: including(columns, start) }),
      start,
      incumbent.precision,
      budget,
      {
        onPlan: (plan) => incumbent.offer(calls, plan),
        onBound: (reached) => (bound = Math.max(bound, reached)),
      },
    );
    return near(incumbent.objective, optimum) && bound <= optimum + SLACK;
  };
  expect(
    failing(
      holds,
      cases.filter(({ seed }) => seed % 2 === 0),
    ),
  ).toEqual([]);
});

const improve = (search: Search, budget: Budget) => new Improvement(search).run(budget);
const annealUnderPrices = (search: Search, budget: Budget) =>
  annealQueues(search, START_TEMPERATURE.hot, budget, randomPrices(search));

test.each([
  ['windows', false, improve],
  ['annealed queues', true, improve],
  ['queues annealed under any prices', true, annealUnderPrices],
])('%s keep the plan valid, and make it cheaper', (_, ampleCranes, engine) => {
  let gains = 0;
  const holds = (tiny: Case) => {
    const problem = structuredClone(tiny.problem);
    if (ampleCranes) {
      problem.calls.forEach((call) => (call.maxCranes ??= Math.max(call.minCranes ?? 0, 4)));
      problem.terminal.cranes = Array.from({ length: 40 }, (_, at) => ({ name: `Q${at}` }));
    }
    const { search } = opened({ ...tiny, problem });
    const before = search.incumbent.objective;
    engine(search, search.budget.slice(0.002));
    if (search.incumbent.objective < before) gains++;
    if (ampleCranes && search.model.cranesBind) return false;
    return (
      search.incumbent.objective <= before && violations(search, { ...tiny, problem }).length === 0
    );
  };
  expect(failing(holds)).toEqual([]);
  expect(gains).toBeGreaterThan(5);
});
