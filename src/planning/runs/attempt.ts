import { announce } from '../../db/announce';
import type { Database, SolveRun, Transaction } from '../../db/client';
import type { SolveProgress } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import type { Schedule } from '../../solver/schedule';
import { isSimulated } from '../solves/solve-settings';
import { transactFairly } from '../threads/run-fairly';
import { queueRun } from './enqueue-run';
import { changeState } from './events';
import { finishAsCancelled, finishRun, type Outcome } from './finish-run';
import { isFinal, lockRun, runTopic } from './run-state';

/** How many workers may die on a run before the run is given up. */
export const MAX_CRASHES = 3;

type Fence = Pick<SolveRun, 'id' | 'attempt' | 'state'>;
export type Ended = Pick<SolveRun, 'state'>;

/**
 * One worker's attempt at a run. A worker that was given up for dead may come back, so every write
 * checks that the attempt is still the current one. Each write is also safe to repeat, in case the
 * connection broke before its commit was confirmed.
 */
export class Attempt {
  private sequence: number;

  private constructor(
    private readonly db: Database,
    readonly run: SolveRun,
    /** Solving time that earlier attempts spent. */
    readonly earlierSeconds: number,
  ) {
    this.sequence = run.lastSequence;
  }

  /** Undefined when there is nothing to solve, as the run is gone, over, or has just been ended here. */
  static claim(db: Database, runId: string): Promise<Attempt | undefined> {
    return db.$transaction(async (tx) => {
      const run = await lockRun(tx, runId);
      if (!run || isFinal(run.state)) return undefined;
      if (run.cancelRequested) return void (await finishAsCancelled(tx, run));

      const crashes = run.crashes + (run.state === 'RUNNING' ? 1 : 0);
      if (crashes >= MAX_CRASHES) {
        const failureReason = `Its worker died ${crashes} times while solving it. The problem may need more memory than the worker has.`;
        return void (await finishRun(tx, run, { state: 'FAILED', failureReason }));
      }
      const claimed = await changeState(tx, run, {
        state: 'RUNNING',
        crashes,
        attempt: run.attempt + 1,
        startedAt: run.startedAt ?? new Date(),
      });
      const { elapsedSeconds } = await tx.solveEvent.findUniqueOrThrow({
        where: { runId_sequence: { runId, sequence: claimed.lastSequence } },
      });
      return new Attempt(db, claimed, elapsedSeconds);
    });
  }

  /** False once the run was cancelled, or given to another worker. */
  async isWanted(): Promise<boolean> {
    return (await this.db.solveRun.count({ where: { ...this.fence, cancelRequested: false } })) > 0;
  }

  /** Numbers and stores a batch of events, with the best schedule if there is a new one. */
  async report(batch: SolveProgress[], best?: Schedule): Promise<void> {
    const runId = this.run.id;
    const events = batch.map((progress, index) => ({
      runId,
      sequence: this.sequence + index + 1,
      state: 'RUNNING' as const,
      phase: progress.phase,
      elapsedSeconds: this.earlierSeconds + progress.elapsedSeconds,
      iteration: progress.iteration,
      masterObjective: finite(progress.masterObjective),
      lowerBound: finite(progress.lowerBound),
      bestCost: finite(progress.bestCost),
      served: progress.served,
      gap: finite(progress.gap),
      columns: progress.columns,
      simulatedCost: finite(progress.simulatedCost),
    }));
    const lastSequence = this.sequence + batch.length;
    await this.db.$transaction(async (tx) => {
      // Prisma would take far longer over a large schedule than JSON.stringify does.
      const count = await tx.$executeRaw`
        UPDATE "SolveRun" SET "lastSequence" = ${lastSequence},
          "bestSoFar" = coalesce(${best ? JSON.stringify(best) : null}::jsonb, "bestSoFar")
        WHERE id = ${runId} AND attempt = ${this.run.attempt} AND state = 'RUNNING'`;
      if (count === 0 || events.length === 0) return;
      await tx.solveEvent.createMany({ data: events, skipDuplicates: true });
      await announce(tx, runTopic(runId));
    });
    this.sequence = lastSequence;
  }

  /** A cancel that came in meanwhile wins over the outcome's state. */
  finish(outcome: Outcome): Promise<Ended | undefined> {
    return transactFairly(this.db, __filename, endAttempt, this.fence, outcome);
  }

  /** Returns the run to the queue, for a worker that is shutting down. This counts as no crash. */
  handBack(): Promise<Ended | undefined> {
    return transactFairly(this.db, __filename, endAttempt, this.fence);
  }

  private get fence(): Fence {
    return { id: this.run.id, attempt: this.run.attempt, state: 'RUNNING' };
  }
}

/** Without an outcome, the run goes back to the queue. Undefined if it is no longer this attempt's. */
export async function endAttempt(
  tx: Transaction,
  fence: Fence,
  outcome?: Outcome,
): Promise<Ended | undefined> {
  const run = await lockRun(tx, fence.id);
  if (run?.state !== fence.state || run.attempt !== fence.attempt) return undefined;
  const cancelled = { state: 'CANCELLED', failureReason: undefined } as const;
  const { state } = await (outcome
    ? finishRun(tx, run, { ...outcome, ...(run.cancelRequested && cancelled) })
    : (run.cancelRequested ? finishAsCancelled : queueRun)(tx, run));
  return { state };
}

/** GraphQL has no infinity, so a bound that is not yet known is left out. */
function finite(value: number | undefined): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

/** The newer schedule, unless the older serves more calls, highest priority first, or is cheaper in its objective. */
export function betterSchedule(problem: Problem, newer: Schedule, older?: Schedule): Schedule {
  if (!older || newer.status === 'OPTIMAL') return newer;
  const priorityOf = new Map(problem.calls.map((call) => [call.reference, call.priority ?? 0]));
  const served = ({ assignments }: Schedule, priority: number): number =>
    assignments.filter(({ call }) => priorityOf.get(call) === priority).length;

  for (const priority of [...new Set(priorityOf.values())].sort((a, b) => b - a)) {
    const lead = served(newer, priority) - served(older, priority);
    if (lead !== 0) return lead > 0 ? newer : older;
  }
  if (!isSimulated(newer)) return older.cost < newer.cost ? older : newer;
  return simulatedCostOf(older) < simulatedCostOf(newer) ? older : newer;
}

/** Slack raises planned cost on purpose, so that says nothing here. Only a solve that ends has a figure. */
function simulatedCostOf({ objective, simulated }: Schedule): number {
  return simulated?.plan[objective === 'tail' ? 'worst5Mean' : 'mean'].value ?? Infinity;
}
