import type { Database, RunKind, SolveRun, Transaction } from '../../db/client';
import { nameRule, parseInput } from '../../formats/problem';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../solver/options';
import { type Caller, mustSee } from '../access/caller';
import { admitCalls } from '../runs/admit-problem';
import { cancelRun, settleCancelledRun } from '../runs/cancel-run';
import { enqueueRun, findRunByKey, type NewRun } from '../runs/enqueue-run';
import { isFinal, type RunLimits } from '../runs/run-state';
import type { SolvedRecords } from '../schedules/stored-schedule';
import { applyOverrides, closeOpenSpans } from '../snapshots/overrides';
import { type SnapshotOptions, snapshotTerminal } from '../snapshots/snapshot';
import { solvedRecords } from '../snapshots/solved-records';
import { recordAction } from '../storage/changes';
import { lockTerminal } from '../storage/lock';
import { assertRepeat, idempotencyOf } from './idempotency';
import {
  addReplan,
  findBaseline,
  releaseBrokenPins,
  type ReplanRequest,
  replanSeconds,
  replanTerms,
  withBaselineDefaults,
} from './replan';
import { isSimulated, solveOptionsOf, type SolveSettings } from './solve-settings';

export interface SolveRequest extends SolveSettings {
  terminalId: string;
  from?: Date | null;
  to?: Date | null;
  replan?: ReplanRequest | null;
  overrides?: object | null;
  label?: string | null;
  idempotencyKey?: string | null;
}

/** Snapshots a terminal and queues its solve. */
export async function startSolve(
  tx: Transaction,
  limits: RunLimits,
  caller: Caller,
  request: SolveRequest,
): Promise<SolveRun> {
  const idempotency = idempotencyOf(request);
  await lockTerminal(tx, caller, request.terminalId);
  const earlier = await findRunByKey(tx, request.terminalId, idempotency.idempotencyKey);
  if (earlier) {
    assertRepeat(earlier, idempotency, 'run');
    return earlier;
  }
  await admitCalls(tx, request);
  const run = await enqueueRun(tx, limits, {
    ...(await prepareRun(tx, limits, request)),
    ...idempotency,
  });
  await auditRun(tx, caller, run, 'STARTED');
  return run;
}

/** The problem and options that a request stands for, on the terminal's data as it is now. */
export async function prepareRun(
  tx: Transaction,
  limits: RunLimits,
  request: SolveRequest,
  shared: Pick<SnapshotOptions, 'amend' | 'clock' | 'isSimulated'> = {},
): Promise<NewRun & { records: Required<SolvedRecords> }> {
  const { terminalId, from, to, replan, overrides } = request;
  const label = parseInput(nameRule.nullish(), request.label, 'label');
  const now = replan && (replan.now ?? new Date());
  const terms = now && replanTerms(now, replan, 'replan');
  const baseline = replan ? await findBaseline(tx, terminalId, replan) : undefined;
  const options = solveOptionsOf(withBaselineDefaults(request, baseline));

  const snapshot = await snapshotTerminal(tx, terminalId, {
    from,
    to,
    now,
    model: options.model,
    confidence: options.confidence,
    slotMinutes: request.slotMinutes,
    baseline,
    isSimulated: isSimulated(options),
    amend: overrides ? (content) => applyOverrides(content, overrides) : undefined,
    ...shared,
  });
  const { problem, revision } = snapshot;
  if (overrides) closeOpenSpans(problem, snapshot.reach);
  if (terms) await addReplan(tx, snapshot, terms, baseline);
  const records = solvedRecords(terminalId, snapshot);
  if (replan?.releaseBrokenPins)
    records.assumptions.releasedPins = releaseBrokenPins(snapshot, options);
  // A search on draws gains little from a baseline, and needs its whole time.
  if (baseline && options.workLimit === undefined && !isSimulated(options)) {
    const longest = Math.min(DEFAULT_TIME_LIMIT_SECONDS, limits.maxTimeLimitSeconds);
    options.timeLimitSeconds ??= Math.min(replanSeconds(problem.calls.length), longest);
  }

  const kind: RunKind = overrides ? 'WHAT_IF' : replan ? 'REPLAN' : 'PLAN';
  const supposed = overrides ? (JSON.parse(JSON.stringify(overrides)) as object) : undefined;
  return { terminalId, kind, label, revision, problem, options, records, overrides: supposed };
}

export function auditRun(
  tx: Transaction,
  caller: Caller,
  { id, terminalId, label, kind }: SolveRun,
  action: 'STARTED' | 'CANCELLED',
): Promise<void> {
  const change = { action, subject: 'RUN', subjectId: id, label: label ?? kind } as const;
  return recordAction(tx, caller, terminalId, change);
}

/** Stops a run and gives it in its final state. One that has finished stays as it is. */
export async function cancelSolve(db: Database, caller: Caller, id: string): Promise<SolveRun> {
  await db.$transaction(async (tx) => {
    const found = await tx.solveRun.findUnique({
      where: { id },
      select: { terminalId: true, state: true },
    });
    if (isFinal(mustSee(caller, found, 'run', id).state)) return;
    await auditRun(tx, caller, await cancelRun(tx, id), 'CANCELLED');
  });
  return settleCancelledRun(db, id);
}
