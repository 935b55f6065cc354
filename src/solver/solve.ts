/**
 * The solver's entry point. A solve checks the problem, places the calls that are pinned or
 * alongside, builds the slot model, and makes a first plan. It then runs the chosen method, and
 * for a simulated objective the search on draws. It writes the best plan out as an explained and
 * checked schedule.
 */
import { availableParallelism } from 'node:os';
import { admit } from './admission';
import { settleCommitments } from './commitments/commitments';
import { mipPricer } from './compact/mip-pricer';
import { solveCompact } from './compact/solve-compact';
import { InputError } from './input-error';
import { solveByAuto } from './methods/auto';
import { solveByAutoOnQuay } from './methods/auto-quay';
import { firstComeFirstServed, publishedStart } from './methods/fcfs';
import { solveByPaper } from './methods/paper';
import { PLANNED_SHARE, solveOnDraws } from './methods/simulated';
import { planFor } from './model/objective';
import { buildSlotModel } from './model/slot-model';
import { withPlacements } from './model/stays';
import { DEFAULT_TIME_LIMIT_SECONDS, type SolveOptions } from './options';
import type { Problem } from './problem';
import {
  effortToKeepPublished,
  type PlanFinisher,
  PublishedPlanKeeper,
} from './replan/keep-published';
import { Reporter } from './result/reporter';
import { ScheduleWriter } from './result/schedule-writer';
import { quayRulesIn } from './rules/quay-rules';
import type { Schedule, SolveHooks } from './schedule';
import { priceByEnumeration } from './search/bounds/column-generation';
import { Budget } from './search/budget';
import { withHighs } from './search/highs';
import { FINISHING_PER_CALL, QuayFinisher } from './search/quay/finishing';
import { Search } from './search/search';
import { Improvers } from './search/threads/improvers';

/** There is no schedule at all until the pins are placed, so they get this long whatever the limit. */
const LEAST_PIN_SECONDS = 1;
/** The search ends this much early, to leave time for explaining and checking its plan. */
const WRITING_SECONDS_PER_CALL = 0.0005;

/**
 * Plans a well-formed problem, and returns the best schedule found when there is a proof, the limit is
 * reached or `shouldStop` says so. Blocks its thread meanwhile. Throws an InputError for a problem
 * that is too large, a confidence that leaves no rate, a rule that the method cannot
 * honour, or pins that cannot hold.
 */
export async function solve(
  problem: Problem,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<Schedule> {
  const {
    workLimit: work,
    timeLimitSeconds: seconds = work ? Infinity : DEFAULT_TIME_LIMIT_SECONDS,
    objective = 'planned',
  } = options;
  const keepsPublished = problem.replan?.published !== undefined && options.method !== 'fcfs';
  const closing =
    (WRITING_SECONDS_PER_CALL + (quayRulesIn(problem).length > 0 ? FINISHING_PER_CALL : 0)) *
      problem.calls.length +
    (keepsPublished ? effortToKeepPublished(problem.calls.length) : 0);
  const reserve = Math.min(seconds / 10, closing);
  const budget = Budget.of({ seconds: seconds - reserve, work });
  budget.onPoll(() => hooks.shouldStop?.());
  admit(problem, options);
  const commitments = settleCommitments(
    problem,
    options,
    Budget.of({
      seconds: Math.max(seconds, LEAST_PIN_SECONDS),
      work: work && Math.max(work, LEAST_PIN_SECONDS),
    }),
  );
  if (commitments.doubts.length > 0) throw new InputError(commitments.doubts);

  const model = buildSlotModel(commitments.problem, options, commitments.blocked);
  const onPlannedCost =
    objective === 'planned' ? budget : budget.slice(PLANNED_SHARE * budget.left);
  const search = new Search(model, onPlannedCost, options.seed ?? 1);
  const { calls, incumbent } = search;
  const committed = withPlacements(model, [], commitments.stays);
  const fcfs = firstComeFirstServed(search, committed);
  incumbent.offer(calls, planFor(calls, fcfs));
  if (keepsPublished) incumbent.offer(calls, planFor(calls, publishedStart(search, committed)));
  let finisher: PlanFinisher | undefined;
  if (model.hasPlaces) finisher = new QuayFinisher(search, options.method !== 'fcfs');
  else if (keepsPublished) finisher = new PublishedPlanKeeper(search, options);

  let reporter: Reporter;
  const reportOn = (current: Search, ownFinisher?: PlanFinisher): Reporter => {
    const writer = new ScheduleWriter(current, options, fcfs, commitments.warnings, ownFinisher);
    current.onStage = (): void => reporter.reportProgress();
    return (reporter = new Reporter(current, writer, hooks));
  };
  reporter = reportOn(search, finisher);
  reporter.reportIfDue();
  budget.onPoll(() => void reporter.reportIfDue());
  await runMethod(search, options);
  finisher?.finish();
  let schedule = reporter.schedule();
  if (objective !== 'planned')
    schedule = await solveOnDraws(objective, { search, schedule, budget, reportOn }, options);
  reporter.finish();
  return schedule;
}

/** Improves a search's first plan by the method that the options name. */
export async function runMethod(search: Search, options: SolveOptions): Promise<void> {
  const { method = 'auto', pricing = 'enumeration', threads = availableParallelism() } = options;
  if (method === 'fcfs' || search.calls.length === 0 || search.budget.expired()) return;
  let improvers: Improvers | undefined;
  try {
    const failures = await withHighs((highs) => {
      if (method === 'mip') return void search.warnings.push(...solveCompact(search, highs));
      if (method === 'paper') {
        const pricer = pricing === 'mip' ? mipPricer(highs) : priceByEnumeration;
        return solveByPaper(search, highs, pricer);
      }
      improvers = new Improvers(search, options, threads);
      if (search.model.hasPlaces) solveByAutoOnQuay(search, highs, improvers.count, options);
      else solveByAuto(search, highs, improvers.count);
    });
    search.warnings.push(...failures);
  } finally {
    await improvers?.stop();
  }
}
