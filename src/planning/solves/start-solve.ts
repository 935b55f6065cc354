import type { Database, RunKind, SolveRun, Transaction } from '../../db/client';
import { nameRule, parseInput } from '../../formats/problem';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../solver/options';
import { type Caller, mustSee } from '../access/caller';
import { admitCalls } from '../runs/admit-problem';
import { cancelRun, settleCancelledRun } from '../runs/cancel-run';
import { enqueueRun, findRunByKey, type NewRun } from '../runs/enqueue-run';
import { isFinal, type RunLimits } from '../runs/run-state';
import type { SolvedRecords } from '../schedules/stored-schedule';
import { closeOpenSpans } from '../snapshots/overrides';
import { type SnapshotOptions, snapshotTerminal } from '../snapshots/snapshot';
import { solvedRecords } from '../snapshots/solved-records';
import { recordAction } from '../storage/changes';
import { lockTerminal } from '../storage/lock';
import { suppositionOf } from '../what-ifs/what-ifs';
import { assertRepeat, idempotencyOf } from './idempotency';
import { periodOf, type PeriodRequest } from './period';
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

export interface SolveRequest extends SolveSettings, PeriodRequest {
  terminalId: string;
  replan?: ReplanRequest | null;
  overrides?: object | null;
  addsTo?: string | null;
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
  const run = await enqueueRun(tx, limits, {
    ...(await prepareRun(tx, limits, request, { countsFirst: true })),
    ...idempotency,
  });
  await auditRun(tx, caller, run, 'STARTED');
  return run;
}

interface Preparation extends Pick<SnapshotOptions, 'amend' | 'clock' | 'isSimulated'> {
  /** Refuses far too many calls before it reads any. */
  countsFirst?: boolean;
}

/** The problem and options that a request stands for, on the terminal's data as it is now. */
export async function prepareRun(
  tx: Transaction,
  limits: RunLimits,
  request: SolveRequest,
  { countsFirst, ...shared }: Preparation = {},
): Promise<NewRun & { records: Required<SolvedRecords> }> {
  const { terminalId, from, to, replan } = request;
  const label = parseInput(nameRule.nullish(), request.label, 'label');
  const now = replan && (replan.now ?? new Date());
  const terms = now && replanTerms(now, replan, 'replan');
  const baseline = replan ? await findBaseline(tx, terminalId, replan) : undefined;
  const options = solveOptionsOf(withBaselineDefaults(request, baseline));
  const period = await periodOf(tx, request, now ?? new Date(), baseline);
  const { overrides, amend } = (await suppositionOf(tx, request)) ?? {};
  const callsBefore = period && new Date(period.callsBefore);
  if (countsFirst) await admitCalls(tx, { terminalId, to: to ?? callsBefore });

  const snapshot = await snapshotTerminal(tx, terminalId, {
    from,
    to,
    callsBefore,
    now,
    model: options.model,
    confidence: options.confidence,
    slotMinutes: request.slotMinutes,
    baseline,
    isSimulated: isSimulated(options),
    amend,
    ...shared,
  });
  const { problem, revision } = snapshot;
  if (overrides) closeOpenSpans(problem, snapshot.reach);
  if (terms) await addReplan(tx, snapshot, terms, baseline);
  const records = solvedRecords(terminalId, snapshot);
  records.assumptions.period = period;
  if (replan?.releaseBrokenPins)
    records.assumptions.releasedPins = await releaseBrokenPins(snapshot, options);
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
