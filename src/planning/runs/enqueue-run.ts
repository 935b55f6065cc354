import { asJson, type Prisma, type SolveRun, type Transaction } from '../../db/client';
import { InputError } from '../../solver/input-error';
import { DEFAULT_TIME_LIMIT_SECONDS, type SolveOptions } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import { Grid } from '../../solver/rules/grid';
import { admitProblem } from './admit-problem';
import { changeState } from './events';
import { finishRun } from './finish-run';
import { enqueueSolveJob } from './run-order';
import type { RunLimits } from './run-state';

type Passed =
  'terminalId' | 'kind' | 'automatic' | 'label' | 'revision' | 'idempotencyKey' | 'requestHash';

export interface NewRun extends Pick<Prisma.SolveRunUncheckedCreateInput, Passed> {
  problem: Problem;
  options: SolveOptions;
  records?: object;
  overrides?: object;
}

/** Stores a run with its snapshot, and queues it. A repeated idempotency key gives the earlier run. */
export async function enqueueRun(
  tx: Transaction,
  limits: RunLimits,
  request: NewRun,
): Promise<SolveRun> {
  const { terminalId, idempotencyKey, problem } = request;
  // Locked, so that two requests cannot both pass the checks of the idempotency key and the queue limit.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`enqueue ${terminalId}`}, 0))`;
  const earlier = await findRunByKey(tx, terminalId, idempotencyKey);
  if (earlier) return earlier;

  const options = withinTimeLimit(request.options, limits);
  if (
    (await tx.solveRun.count({ where: { terminalId, state: 'QUEUED' } })) >= limits.maxQueuedRuns
  ) {
    const message = `The terminal has reached its limit of ${limits.maxQueuedRuns} queued runs (QUAYPLAN_MAX_QUEUED_RUNS): wait for some, or cancel them.`;
    throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
  }
  await admitProblem(problem, options);

  return queueRun(tx, await createRun(tx, { ...request, options }));
}

/** Stores a run that failed before it could be queued, where nobody is waiting to be told why. */
export async function refuseRun(
  tx: Transaction,
  request: NewRun,
  failureReason: string,
): Promise<SolveRun> {
  return finishRun(tx, await createRun(tx, request), { state: 'FAILED', failureReason });
}

export function createRun(
  tx: Transaction,
  { problem, options, ...columns }: NewRun,
): Promise<SolveRun> {
  const { start, end } = problem.horizon;
  const { slotMinutes } = new Grid(problem.horizon);
  return tx.solveRun.create({
    data: {
      ...columns,
      problem: asJson(problem),
      options: asJson(options),
      horizonStart: new Date(start),
      horizonEnd: new Date(end),
      slotMinutes,
    },
  });
}

export async function findRunByKey(
  db: Transaction,
  terminalId: string,
  idempotencyKey: string | null | undefined,
): Promise<SolveRun | null> {
  if (idempotencyKey === null || idempotencyKey === undefined) return null;
  return db.solveRun.findUnique({
    where: { terminalId_idempotencyKey: { terminalId, idempotencyKey } },
  });
}

export async function queueRun(tx: Transaction, run: SolveRun): Promise<SolveRun> {
  await enqueueSolveJob(tx, run);
  return changeState(tx, run, { state: 'QUEUED' });
}

/** The options with a default that fits the limit. Refuses a stated time that does not. */
export function withinTimeLimit(
  options: SolveOptions,
  { maxTimeLimitSeconds }: RunLimits,
): SolveOptions {
  for (const path of ['timeLimitSeconds', 'workLimit'] as const) {
    const value = options[path];
    if (value !== undefined && value > maxTimeLimitSeconds) {
      const message = `is ${value}, and the limit is ${maxTimeLimitSeconds} (QUAYPLAN_MAX_TIME_LIMIT_SECONDS)`;
      throw new InputError([{ path, message }], 'LIMIT_EXCEEDED');
    }
  }
  const unstated = options.timeLimitSeconds === undefined && options.workLimit === undefined;
  return unstated && DEFAULT_TIME_LIMIT_SECONDS > maxTimeLimitSeconds
    ? { ...options, timeLimitSeconds: maxTimeLimitSeconds }
    : options;
}
