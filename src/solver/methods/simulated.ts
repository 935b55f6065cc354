/**
 * Plans for the `expected` or the `tail` objective. It starts from the plan that is cheapest if all goes
 * to plan, anneals it on one set of draws, and reports both on other draws. docs/solver.md has an
 * outline.
 */
import { availableParallelism } from 'node:os';
import type { Plan } from '../model/column';
import { planFor } from '../model/objective';
import { withPlacements } from '../model/stays';
import type { SolveOptions } from '../options';
import { publishedPlacements } from '../replan/published';
import type { Reporter } from '../result/reporter';
import { simulatedResult } from '../result/simulated-result';
import type { SimulatedObjective } from '../risk/cost-spread';
import { DEFAULT_SAMPLES } from '../risk/simulate';
import type { Schedule } from '../schedule';
import type { Budget } from '../search/budget';
import { inArrivalOrder } from '../search/heuristics/construction';
import { insertInOrder } from '../search/quay/insertion';
import type { Search } from '../search/search';
import type { JudgedPlan } from '../search/simulated/annealing';
import { DrawSearch, type DrawTask, type Turn } from '../search/simulated/draw-search';
import { nanosToPlay } from '../search/simulated/plan-player';
import { DrawThreads } from '../search/threads/draw-threads';

/** The share of a solve's effort in which it minimises the planned cost first. */
export const PLANNED_SHARE = 0.4;
/** A few calls have few plans. More effort than this, times their number squared, finds no better. */
const AMPLE_EFFORT = 0.05;
/** How often the threads compare their plans while all calls cool together. */
const TURNS = 6;
/**
 * Up to `whole` calls are annealed together, and more in windows of `calls`, each `stride` after the
 * last. A window has little time, so it starts part-way through the cooling.
 */
const WINDOW = { whole: 64, calls: 30, stride: 22, cooledAlready: 0.3 };
/**
 * The report has fewer draws than a simulation's usual number where they would take more than a share of
 * the effort. One of them takes as long as several of the search. After a stop, or on a busy machine,
 * it ends by the clock, but not before it has had a moment.
 */
const REPORT = { share: 0.15, searchDraws: 7, drawsAtATime: 100, leastSeconds: 0.25 };

const NO_SEARCH =
  'The solve ended before its search on draws began, so this plan minimises planned cost only. Give it more time.';

/** What the first part of the solve leaves to this one. */
export interface PlannedSolve {
  search: Search;
  schedule: Schedule;
  /** For the solve as a whole. */
  budget: Budget;
  /** Makes a search the one whose plan and progress the caller hears of. */
  reportOn: (search: Search) => Reporter;
}

export async function solveOnDraws(
  objective: SimulatedObjective,
  planned: PlannedSolve,
  options: SolveOptions,
): Promise<Schedule> {
  const { budget, schedule: first } = planned;
  const { problem, blocked } = planned.search.model;
  const { model, confidence, distribution = 'normal', seed = 1 } = options;
  const calls = first.assignments.length;
  const drawSeconds =
    (REPORT.searchDraws * nanosToPlay(planned.search.model, planned.search.incumbent.plan)) / 1e9;
  const batches = Math.ceil((REPORT.share * budget.allowed) / drawSeconds / REPORT.drawsAtATime);
  const samples = Math.min(DEFAULT_SAMPLES, batches * REPORT.drawsAtATime);
  budget.endCountedStart();
  const effort = Math.min(budget.left - samples * drawSeconds, AMPLE_EFFORT * calls ** 2);

  let schedule = first;
  if (effort > 0 && !budget.expired()) {
    const rate = { model, confidence };
    const task = {
      problem,
      rate,
      blocked,
      objective,
      distribution,
      seed,
      planned: first.assignments,
      effort,
    };
    schedule = await improve(task, planned, budget.slice(effort), options.threads);
  } else if (calls > 0) first.warnings.push(NO_SEARCH);
  const seconds = Math.max(REPORT.leastSeconds, budget.wasStopped ? 0 : budget.secondsLeft);
  const halfway = budget.elapsedSeconds + seconds / 2;
  const { simulated, warnings } = simulatedResult(
    problem,
    objective,
    { plan: schedule.assignments, planned: first.assignments },
    { distribution, seed, confidence, samples },
    (drawn) => drawn % REPORT.drawsAtATime === 0 && budget.elapsedSeconds > halfway,
  );
  return {
    ...schedule,
    prices: first.prices,
    simulated,
    warnings: [...schedule.warnings, ...warnings],
    solveSeconds: budget.elapsedSeconds,
  };
}

async function improve(
  task: DrawTask,
  planned: PlannedSolve,
  budget: Budget,
  threads = availableParallelism(),
): Promise<Schedule> {
  const { warnings, stage, leftOut } = planned.search;
  const others = new DrawThreads(task, threads, warnings);
  try {
    const draws = new DrawSearch(task, budget);
    const { search } = draws;
    search.stage = stage;
    search.costBound = { leftOut: leftOut.length, cost: planned.schedule.lowerBound };
    adopt(search, draws.planned);
    const reporter = planned.reportOn(search);
    let lowest = Infinity;
    await anneal(draws, others, budget, ({ plan, value }) => {
      adopt(search, plan);
      lowest = Math.min(lowest, value);
      search.reach({ phase: 'SIMULATION', simulatedCost: lowest });
    });
    search.warnings.push(...warnings);
    return reporter.schedule();
  } finally {
    await others.stop();
  }
}

/** Makes a plan the one that is written, whatever its planned cost. */
function adopt({ incumbent, calls }: Search, plan: Plan): void {
  const { version } = incumbent;
  incumbent.replace(calls, planFor(calls, plan));
  if (incumbent.version === version)
    throw new Error('The search on draws overbooked the terminal.');
}

/** Tells `onBest` of the plan that it starts from, and of each better one. */
export async function anneal(
  draws: DrawSearch,
  others: DrawThreads,
  budget: Budget,
  onBest: (best: JudgedPlan) => void,
): Promise<void> {
  let lowest = Infinity;
  const offer = (judged: JudgedPlan): void => {
    if (judged.score < lowest) onBest(judged);
    lowest = Math.min(lowest, judged.score);
  };
  const bestOf = (plans: Plan[], known: JudgedPlan[] = []): JudgedPlan => {
    const judged = [...known, ...plans.map((plan) => draws.judge(plan))];
    const best = judged.reduce((a, b) => (b.score < a.score ? b : a));
    offer(best);
    return best;
  };
  let present = bestOf([draws.planned, ...publishedStart(draws, budget)]);
  const turns = turnsFor(draws.planned.filter(Boolean).length);
  for (const [done, turn] of turns.entries()) {
    if (present.value === 0 || budget.expired()) return;
    const own = budget.slice(budget.left / (turns.length - done));
    const theirs = others.take({ turn, start: draws.staysOf(present.plan), ...own.forOtherThread });
    const plans = [draws.take(turn, present.plan, own, offer)];
    if (!budget.wasStopped) plans.push(...(await theirs).map((stays) => draws.planOf(stays)));
    // A window that has cooled must beat the plan that it started from. A plan still warm need not.
    present = bestOf(plans, turn.cooling[1] === 1 ? [present] : []);
  }
}

function turnsFor(calls: number): Turn[] {
  if (calls <= WINDOW.whole)
    return Array.from({ length: TURNS }, (_, turn) => ({
      calls: [0, calls],
      cooling: [turn / TURNS, (turn + 1) / TURNS],
    }));
  const windows = Math.ceil((calls - WINDOW.calls) / WINDOW.stride) + 1;
  return Array.from({ length: windows }, (_, window) => {
    const first = Math.round((window * (calls - WINDOW.calls)) / (windows - 1));
    return { calls: [first, first + WINDOW.calls], cooling: [WINDOW.cooledAlready, 1] };
  });
}

/** In a re-plan: as much of the published plan as still holds, if the same calls can be served around it. */
function publishedStart({ search: { model }, planned }: DrawSearch, budget: Budget): Plan[] {
  const served = model.calls.filter(({ index }) => planned[index]);
  const references = new Set(served.map(({ call }) => call.reference));
  const published = publishedPlacements(model).filter(({ call }) => references.has(call));
  if (published.length === 0) return [];
  const plan = insertInOrder(
    model,
    withPlacements(model, [], published),
    inArrivalOrder(served),
    budget,
  );
  return served.every(({ index }) => plan[index]) ? [plan] : [];
}
