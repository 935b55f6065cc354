import { z } from 'zod';
import type { SolveRun } from '../../db/client';
import { persist } from '../../db/retry';
import { Attempt, betterSchedule, MAX_CRASHES } from '../../planning/runs/attempt';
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

/** Nothing announces that a run was given to another worker. */
const STILL_WANTED_MS = 1000;

const payloadRule = z.object({ runId: z.string() });

/** Takes a run from the queue to its final state. */
export class SolveTask {
  private readonly inHand = new Map<string, Promise<void>>();
  private lastChances: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: Services,
    private readonly solvers: SolverPool,
    /** Aborted when the worker can wait no longer for its solves. */
    private readonly shutdown: AbortSignal,
  ) {}

  async run(payload: unknown): Promise<void> {
    const { runId } = payloadRule.parse(payload);
    // A worker that was cut off for a while may be handed its own job again, and simply carries on.
    await this.inHand.get(runId)?.catch(() => {});
    const turn = this.takeTurn(runId).finally(() => this.inHand.delete(runId));
    this.inHand.set(runId, turn);
    return turn;
  }

  private async takeTurn(runId: string): Promise<void> {
    const where = { id: runId, state: 'RUNNING' as const, crashes: MAX_CRASHES - 2 };
    if (!(await this.persist(() => this.services.db.solveRun.count({ where })))) {
      return this.attempt(runId);
    }
    // Last chances take turns, so that a run that kills its worker does not fail its neighbours too.
    const turn = this.lastChances.then(() => this.attempt(runId));
    this.lastChances = turn.catch(() => {});
    return turn;
  }

  private async attempt(runId: string): Promise<void> {
    const attempt = await this.persist(() => Attempt.claim(this.services.db, runId));
    if (!attempt) return;
    const log = this.services.log.child({ runId, attempt: attempt.run.attempt });
    log.info('solve started');

    const stop = this.watch(attempt);
    const outcome = await this.solve(attempt, stop.signal).finally(() => stop.release());
    const unfinished = stop.signal.reason === 'shutdown' && outcome.schedule?.status !== 'OPTIMAL';
    const run = await (unfinished
      ? this.persist(() => attempt.handBack())
      : this.finish(attempt, outcome));
    if (!run) return this.leaveToSuccessor(attempt);
    const { cost, gap, solveSeconds } = outcome.schedule ?? {};
    log.info({ state: run.state, cost, gap, solveSeconds }, 'solve ended');
  }

  /**
   * graphile-worker deletes a job that succeeds, whoever holds it by then, which would leave nothing
   * to take up if the successor died. A failure touches the job only while it is this pool's.
   */
  private async leaveToSuccessor({ run: { id } }: Attempt): Promise<void> {
    const where = { id, state: 'RUNNING' as const };
    if (await this.persist(() => this.services.db.solveRun.count({ where }))) {
      throw new Error(`The run ${id} was given to another worker.`);
    }
  }

  /** A signal that says when to stop solving. */
  private watch(attempt: Attempt): { signal: AbortSignal; release(): void } {
    const controller = new AbortController();
    const onShutdown = (): void => controller.abort('shutdown');
    const check = (): void =>
      void attempt.isWanted().then(
        (wanted) => wanted || controller.abort('unwanted'),
        () => {},
      );
    const timer = setInterval(check, STILL_WANTED_MS);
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
      this.persist(() => attempt.report(batch, best)).catch(logError),
    );
    const earlier = savedBest(run);
    const keep = (schedule: Schedule): Schedule => betterSchedule(problem, schedule, earlier);
    let seconds = 0;
    const elapsed = (): number => attempt.earlierSeconds + seconds;

    try {
      const found = await this.solvers.solve(problem, run.options as SolveOptions, {
        signal,
        ceilingSeconds: limits.maxTimeLimitSeconds,
        onFault: (err) => log.warn({ err, runId: run.id }, 'solver thread ended'),
        onSchedule: (best) => writer.addBest(keep(best)),
        onProgress: (progress) => {
          seconds = progress.elapsedSeconds;
          // The one DONE event is stored with the schedule.
          if (progress.phase !== 'DONE') writer.addProgress(progress);
        },
      });
      seconds = Math.max(seconds, found.solveSeconds);
      if (signal.reason === 'shutdown') writer.addBest(keep(found));
      return { state: 'SUCCEEDED', schedule: keep(found), elapsedSeconds: elapsed() };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SolverLost)) throw error;
      return earlier
        ? { state: 'SUCCEEDED', schedule: earlier, elapsedSeconds: elapsed() }
        : { state: 'FAILED', failureReason: error.message, elapsedSeconds: elapsed() };
    } finally {
      await writer.flush();
    }
  }

  private async finish(attempt: Attempt, outcome: Outcome): Promise<SolveRun | undefined> {
    try {
      return await this.persist(() => attempt.finish(outcome));
    } catch (err) {
      if (this.shutdown.aborted) throw err;
      this.services.log.error({ err, runId: attempt.run.id }, 'schedule not stored');
      const failureReason = "Its schedule could not be stored; the worker's log says why.";
      return this.persist(() => attempt.finish({ state: 'FAILED', failureReason }));
    }
  }

  private persist<T>(work: () => Promise<T>): Promise<T> {
    return persist(this.services.db, work, this.shutdown);
  }
}
