import { setMaxListeners } from 'node:events';
import type { TaskList } from 'graphile-worker';
import type { DatabaseAddress } from '../db/pool';
import { DELIVERY_TASK } from '../planning/exchange/webhook-events';
import { pruneEvents } from '../planning/runs/events';
import { STUDY_CASE_TASK } from '../planning/runs/finish-run';
import { SOLVE_TASK } from '../planning/runs/run-order';
import { pruneDrafts } from '../planning/schedules/retention';
import { startDraft } from '../planning/solves/drafts';
import { DRAFT_TASK } from '../planning/solves/request-draft';
import { deliverWebhook } from './exchange/deliver-webhook';
import { DeadWorkerSweeper } from './queue/dead-workers';
import { repeatEvery, runJobPool } from './queue/job-pool';
import { finishStudyCase } from './risk/finish-study-case';
import type { Services, Tasks } from './services';
import { SolveTask } from './solves/solve-task';
import { SolverPool } from './solves/solver-pool';
import type { ThreadOptions } from './solves/solver-thread';

const OTHER_TASKS: Tasks = {
  [DRAFT_TASK]: (payload, { db, limits }) =>
    startDraft(db, limits, (payload as { terminalId: string }).terminalId),
  [STUDY_CASE_TASK]: finishStudyCase,
  [DELIVERY_TASK]: deliverWebhook,
};
const OTHER_CONCURRENCY = 4;
const SWEEP_MS = 500;
const PRUNE_MS = 3_600_000;

export interface WorkerSettings {
  /** How many solves may run at once. */
  solvers: number;
  thread: ThreadOptions;
  /** Threads that outlive the worker, in place of its own. */
  sharedPool?: SolverPool;
  /** How long running solves may go on after a stop, before they go back to the queue. */
  drainSeconds: number;
  keepEventsDays: number;
  /** Undefined keeps them for good. */
  keepDraftsDays?: number;
}

/** Starts taking jobs. Returns the function that drains and stops. */
export function startWorker(
  services: Services,
  address: DatabaseAddress,
  settings: WorkerSettings,
): () => Promise<void> {
  const { db, log } = services;
  // `stop` ends the taking of jobs. `shutdown` follows after the drain, and interrupts the solves.
  const [stop, shutdown] = [new AbortController(), new AbortController()];
  setMaxListeners(0, shutdown.signal);
  const solvers = settings.sharedPool ?? new SolverPool(settings.thread);
  const solveTask = new SolveTask(services, solvers, shutdown.signal);
  const deadWorkers = new DeadWorkerSweeper(db);

  const control = { log, stop: stop.signal };
  const solveTasks: TaskList = { [SOLVE_TASK]: (payload) => solveTask.run(payload) };
  const running = Promise.all([
    // Two pools, so that long solves never hold up a webhook or a draft.
    runJobPool(address, solveTasks, settings.solvers, control),
    runJobPool(address, bindTasks(OTHER_TASKS, services), OTHER_CONCURRENCY, control),
    repeatEvery(SWEEP_MS, control, async () => {
      for (const pool of await deadWorkers.sweep())
        log.warn({ pool }, 'freed the jobs of a dead worker');
    }),
    repeatEvery(PRUNE_MS, control, async () => {
      const events = await pruneEvents(db, settings.keepEventsDays);
      if (events > 0) log.info({ events }, 'pruned old events');
      if (settings.keepDraftsDays === undefined) return;
      const runs = await pruneDrafts(db, settings.keepDraftsDays, stop.signal);
      if (runs > 0) log.info({ runs }, 'pruned old drafts and what-ifs');
    }),
  ]);

  return async () => {
    stop.abort();
    const drainTimer = setTimeout(() => shutdown.abort(), settings.drainSeconds * 1000);
    await running;
    clearTimeout(drainTimer);
    if (!settings.sharedPool) await solvers.close();
  };
}

function bindTasks(tasks: Tasks, services: Services): TaskList {
  const list: TaskList = {};
  for (const [name, task] of Object.entries(tasks)) {
    list[name] = (payload, { job }) => task(payload, services, job);
  }
  return list;
}
