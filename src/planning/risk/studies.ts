import { announce } from '../../db/announce';
import type * as Row from '../../db/client';
import { withoutNulls } from '../../formats/problem';
import { InputError } from '../../solver/input-error';
import { DEFAULT_CONFIDENCE } from '../../solver/options';
import { problemOfCase, studyCases, type StudyDefinition } from '../../solver/risk/study';
import { type Caller, mustSee } from '../access/caller';
import { admitCalls } from '../runs/admit-problem';
import { cancelRun } from '../runs/cancel-run';
import { enqueueRun } from '../runs/enqueue-run';
import type { RunLimits } from '../runs/run-state';
import { snapshotTerminal } from '../snapshots/snapshot';
import { assertRepeat, idempotencyOf } from '../solves/idempotency';
import { isSimulated, solveOptionsOf } from '../solves/solve-settings';
import { prepareRun } from '../solves/start-solve';
import { recordAction } from '../storage/changes';
import { lockTerminal } from '../storage/lock';
import type { JudgedSimulation } from './known-risks';
import { type DrawSettings, simulationOptionsOf } from './simulation';

interface StudyRequest extends DrawSettings {
  terminalId: string;
  kind: Row.StudyKind;
  models?: Row.RateModel[] | null;
  workloadFactors?: number[] | null;
  confidences?: number[] | null;
  confidence?: number | null;
  keepProfiles?: boolean | null;
  objective?: Row.Objective | null;
  from?: Date | null;
  to?: Date | null;
  slotMinutes?: number | null;
  timeLimitSeconds?: number | null;
  idempotencyKey?: string | null;
}

/** Kept with a study, so that every case meets the same draws. */
export interface StudyDraws extends DrawSettings {
  confidence: number;
}

/** What is stored of a case that has a schedule. */
export interface CaseSimulation extends JudgedSimulation {
  /** Its solve was cancelled, or ended before it could search on draws. */
  wasCutShort?: boolean;
}

export type StudyWithCases = Row.Study & { cases: Row.StudyCase[] };

export function studyTopic(studyId: string): string {
  return `study:${studyId}`;
}

/** Queues a family of solves, all of one revision of the terminal's data. */
export async function startStudy(
  tx: Row.Transaction,
  limits: RunLimits,
  caller: Caller,
  request: StudyRequest,
): Promise<Row.Study> {
  const { terminalId, kind, from, to, slotMinutes, timeLimitSeconds, seed, distribution } = request;
  const cases = studyCases(definitionOf(request));
  solveOptionsOf({ timeLimitSeconds, seed });
  const idempotency = idempotencyOf(request);
  await lockTerminal(tx, caller, terminalId);
  const { idempotencyKey } = idempotency;
  const earlier =
    idempotencyKey && (await tx.study.findFirst({ where: { terminalId, idempotencyKey } }));
  if (earlier) {
    assertRepeat(earlier, idempotency, 'study');
    return earlier;
  }

  await admitCalls(tx, request);
  // Every case must meet the same ships and the same tide.
  const shared = { clock: new Date(), isSimulated: cases.some(isSimulated) };
  const { problem } = await snapshotTerminal(tx, terminalId, { from, to, slotMinutes, ...shared });
  simulationOptionsOf(request, problem.calls.length);
  const refusals: InputError[] = [];
  const rows: Row.Prisma.StudyCaseCreateManyStudyInput[] = [];
  for (const [position, studyCase] of cases.entries()) {
    const { confidence, workloadFactor } = studyCase;
    const model = studyCase.model.toUpperCase() as Row.RateModel;
    const objective = studyCase.objective.toUpperCase() as Row.Objective;
    const row = { position, model, confidence, objective, workloadFactor };
    const solve = {
      ...{ terminalId, from, to, slotMinutes, timeLimitSeconds, seed },
      ...{ model, confidence, objective, ...(isSimulated(studyCase) && { distribution }) },
    };
    const prepared = await prepareRun(tx, limits, solve, {
      ...shared,
      amend: (content) => problemOfCase({ ...problem, ...content }, studyCase),
    });
    try {
      rows.push({
        ...row,
        runId: (await enqueueRun(tx, limits, { ...prepared, kind: 'STUDY' })).id,
      });
    } catch (error) {
      // A confidence so high that it leaves no crane rate fails its own case, and the study goes on.
      if (!(error instanceof InputError) || error.code !== 'BAD_INPUT') throw error;
      refusals.push(error);
      rows.push({ ...row, error: error.message, done: true });
    }
  }
  if (refusals.length === cases.length) throw refusals[0];

  const { samples } = request;
  const confidence = request.confidence ?? DEFAULT_CONFIDENCE;
  const settings = { distribution, samples, seed, confidence } satisfies StudyDraws;
  const study = await tx.study.create({
    data: { terminalId, kind, settings, ...idempotency, cases: { createMany: { data: rows } } },
  });
  await auditStudy(tx, caller, study, 'STARTED');
  return study;
}

/** Stops every solve of a study. Those under way keep their best schedule so far. */
export async function cancelStudy(
  tx: Row.Transaction,
  caller: Caller,
  id: string,
): Promise<Row.Study> {
  const study = mustSee(caller, await tx.study.findUnique({ where: { id } }), 'study', id);
  const unfinished = await tx.solveRun.findMany({
    where: { studyCase: { studyId: id }, state: { in: ['QUEUED', 'RUNNING'] } },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  for (const run of unfinished) await cancelRun(tx, run.id);
  if (unfinished.length > 0) await auditStudy(tx, caller, study, 'CANCELLED');
  return study;
}

export async function finishCase(
  tx: Row.Transaction,
  { runId, studyId }: { runId: string; studyId: string },
  { simulation, error }: { simulation?: CaseSimulation; error?: string },
): Promise<void> {
  const data = { done: true, error, simulation: simulation as object | undefined };
  await tx.studyCase.updateMany({ where: { runId, done: false }, data });
  await announce(tx, studyTopic(studyId));
}

function definitionOf(request: StudyRequest): StudyDefinition {
  const { workloadFactors, confidences, confidence, keepProfiles } = request;
  return withoutNulls({
    workloadFactors,
    confidences,
    confidence,
    keepProfiles,
    kind: request.kind.toLowerCase(),
    objective: request.objective?.toLowerCase(),
    models: request.models?.map((model) => model.toLowerCase()),
  }) as StudyDefinition;
}

function auditStudy(
  tx: Row.Transaction,
  caller: Caller,
  { id, terminalId, kind }: Row.Study,
  action: 'STARTED' | 'CANCELLED',
): Promise<void> {
  return recordAction(tx, caller, terminalId, {
    action,
    subject: 'STUDY',
    subjectId: id,
    label: kind,
  });
}
