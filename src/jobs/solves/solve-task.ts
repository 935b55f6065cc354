import { z } from 'zod';
import { retryThroughOutage } from '../../db/retry';
import { Attempt, betterSchedule, type Ended, MAX_CRASHES } from '../../planning/runs/attempt';
import { type Outcome, savedBest } from '../../planning/runs/finish-run';
import { cancelTopic } from '../../planning/runs/run-state';
import { InputError } from '../../solver/input-error';
import type { SolveOptions } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import type { Schedule } from '../../solver/schedule';
import type { Services } from '../services';
import { ProgressWriter } from './progress-writer';
import type { SolverPool } from './solver-pool';
import { SolverLost } from './solver-thread';

/** How often to check that a run is still this worker's: a takeover is not announced. */
const OWNERSHIP_POLL_MS = 1000;

const payloadRule = z.object({ runId: z.string() });

/** The queue's task for a solve: claims the run, solves it on a thread, and stores how it ended. */
export class SolveTask {
  private readonly running = new Map<string, Promise<void>>();
  private finalAttempts: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: Services,
    private readonly solvers: SolverPool,
    /** Aborted when the worker can wait no longer for its solves. */
    private readonly shutdown: AbortSignal,
  ) {}

  async run(payload: unknown): Promise<void> {
    const { runId } = payloadRule.parse(payload);
    // A worker that was disconnected for a while may be handed a job that it is still running.
    // The attempt under way goes first, and normally leaves the new one nothing to do.
    await this.running.get(runId)?.catch(() => {});
    const turn = this.attemptInTurn(runId).finally(() => this.running.delete(runId));
    this.running.set(runId, turn);
    return turn;
  }

  private async attemptInTurn(runId: string): Promise<void> {
    const where = { id: runId, state: 'RUNNING' as const, crashes: MAX_CRASHES - 2 };
    if (!(await this.retry(() => this.services.db.solveRun.count({ where })))) {
      return this.attempt(runId);
    }
    // This is the run's last attempt: it fails for good if this worker dies too. Such runs go one
    // at a time, so that the one that kills workers does not take the others with it.
    const turn = this.finalAttempts.then(() => this.attempt(runId));
    this.finalAttempts = turn.catch(() => {});
    return turn;
  }

  private async attempt(runId: string): Promise<void> {
    const attempt = await this.retry(() => Attempt.claim(this.services.db, runId));
    if (!attempt) return;
    const log = this.services.log.child({ runId, attempt: attempt.run.attempt });
    log.info('solve started');

    const stop = this.stopSignalFor(attempt);
    const outcome = await this.solve(attempt, stop.signal).finally(() => stop.release());
    const unfinished = stop.signal.reason === 'shutdown' && outcome.schedule?.status !== 'OPTIMAL';
    const run = await (unfinished
      ? this.retry(() => attempt.handBack())
      : this.finish(attempt, outcome));
    if (!run) return this.failIfTakenOver(attempt);
    const { cost, gap, solveSeconds } = outcome.schedule ?? {};
    log.info({ state: run.state, cost, gap, solveSeconds }, 'solve ended');
  }

  /**
   * Fails the job if another worker has taken over its run. graphile-worker deletes a job that
   * succeeds, whoever holds it by then, which would leave nothing to retry if that other worker
   * died. A failure changes the job only while this pool holds it.
   */
  private async failIfTakenOver({ run: { id } }: Attempt): Promise<void> {
    const where = { id, state: 'RUNNING' as const };
    if (await this.retry(() => this.services.db.solveRun.count({ where }))) {
      throw new Error(`The run ${id} was given to another worker.`);
    }
  }

  /** A signal that aborts when the run is cancelled or taken over, or the worker shuts down. */
  private stopSignalFor(attempt: Attempt): { signal: AbortSignal; release(): void } {
    const controller = new AbortController();
    const onShutdown = (): void => controller.abort('shutdown');
    const check = (): void =>
      void attempt.isWanted().then(
        (wanted) => wanted || controller.abort('unwanted'),
        () => {},
      );
    const timer = setInterval(check, OWNERSHIP_POLL_MS);
    const unlisten = this.services.announcements.listen(cancelTopic(attempt.run.id), check);
    this.shutdown.addEventListener('abort', onShutdown);
    if (this.shutdown.aborted) onShutdown();
    check();
    const release = (): void => {
      clearInterval(timer);
      unlisten();
      this.shutdown.removeEventListener('abort', onShutdown);
    };
    return { signal: controller.signal, release };
  }

  private async solve(attempt: Attempt, signal: AbortSignal): Promise<Outcome> {
    const { run } = attempt;
    const { limits, log } = this.services;
    const problem = run.problem as unknown as Problem;
    const logError = (err: unknown): void =>
      log.error({ err, runId: run.id }, 'progress not stored');
    const writer = new ProgressWriter((batch, best) =>
      this.retry(() => attempt.report(batch, best)).catch(logError),
    );
    const earlier = savedBest(run);
    const betterOf = (schedule: Schedule): Schedule => betterSchedule(problem, schedule, earlier);
    let seconds = 0;
    const elapsed = (): number => attempt.earlierSeconds + seconds;

    try {
      const found = await this.solvers.solve(problem, run.options as SolveOptions, {
        signal,
        ceilingSeconds: limits.maxTimeLimitSeconds,
        onFault: (err) => log.warn({ err, runId: run.id }, 'solver thread ended'),
        onSchedule: (best) => writer.addBest(betterOf(best)),
        onProgress: (progress) => {
          seconds = progress.elapsedSeconds;
          // The one DONE event is stored with the schedule.
          if (progress.phase !== 'DONE') writer.addProgress(progress);
        },
      });
      seconds = Math.max(seconds, found.solveSeconds);
      if (signal.reason === 'shutdown') writer.addBest(betterOf(found));
      return { state: 'SUCCEEDED', schedule: betterOf(found), elapsedSeconds: elapsed() };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SolverLost)) throw error;
      return earlier
        ? { state: 'SUCCEEDED', schedule: earlier, elapsedSeconds: elapsed() }
        : { state: 'FAILED', failureReason: error.message, elapsedSeconds: elapsed() };
    } finally {
      await writer.flush();
    }
  }

  private async finish(attempt: Attempt, outcome: Outcome): Promise<Ended | undefined> {
    try {
      return await this.retry(() => attempt.finish(outcome));
    } catch (err) {
      if (this.shutdown.aborted) throw err;
      this.services.log.error({ err, runId: attempt.run.id }, 'schedule not stored');
      const failureReason = "Its schedule could not be stored; the worker's log says why.";
      return this.retry(() => attempt.finish({ state: 'FAILED', failureReason }));
    }
  }

  private retry<T>(work: () => Promise<T>): Promise<T> {
    return retryThroughOutage(this.services.db, work, this.shutdown);
  }
}
