import type * as Row from '../../db/client';
import type { Violation } from '../../solver/check/violation';
import type { Objective, RateModel, RateOptions, SolveMethod } from '../../solver/options';
import type { Problem, SlotMinutes } from '../../solver/problem';
import { formatInstant, Grid } from '../../solver/rules/grid';
import type {
  Assignment,
  ResourcePrice,
  Saving,
  Schedule,
  SimulatedResult,
  Wait,
} from '../../solver/schedule';
import type { Assumptions } from '../quay-state/findings';
import { present } from '../storage/fields';
import { ImmutableCache } from '../storage/immutable-cache';
import type { BerthRecord, CallRecord, CraneRecord, DowntimeRecord } from '../storage/records';

export interface StoredAssignment extends Omit<
  Row.Assignment,
  'call' | 'berth' | 'waits' | 'craneNames'
> {
  call: CallRecord;
  berth: BerthRecord;
  waits: Wait[];
  craneNames: string[][] | null;
}

export interface StoredLeftOut extends Omit<Row.UnscheduledCall, 'call'> {
  call: CallRecord;
}

/** The calls, berths, cranes and bans of a run's problem, with the ids that their names stood for. */
export interface SolvedRecords {
  /** With those that the problem lacks because of its `assumptions`. */
  calls: CallRecord[];
  berths: BerthRecord[];
  cranes: CraneRecord[];
  /** Absent from runs that were stored before bans were. */
  movementBans?: DowntimeRecord[];
  /** Absent from the runs of release 1.0, which assumed nothing. */
  assumptions?: Assumptions;
}

/** Who edited a schedule by hand, and what that cost and broke. */
export interface HandEdit {
  author: string;
  reason?: string;
  /** The rules that it broke when it was saved, which `reason` excuses. */
  violations: Violation[];
  /** References of the calls that were moved in this edit. */
  moved: string[];
  editedScheduleId: string;
  /** It takes no account of what was published after this. */
  basedOn: string;
  /** The schedule from the solver that the edits began with, and its cost on this one's data. */
  solverScheduleId: string;
  solverCost: number;
}

/** A schedule with its stays, and what it was solved on. */
export interface StoredPlan {
  schedule: Row.Schedule;
  stays: StoredAssignment[];
  solved: Solved;
}

/** What a run was given. */
export interface Solved {
  id: string;
  problem: Problem;
  records: SolvedRecords;
}

const schedules = new ImmutableCache<Row.Schedule>(8);
const assignments = new ImmutableCache<StoredAssignment[]>(16);
const snapshots = new ImmutableCache<Solved>(32);

export function readSchedulesOfRuns(
  db: Row.Transaction,
  runIds: string[],
): Promise<Row.Schedule[]> {
  return schedules.read(runIds, async (missing) => {
    const rows = await db.schedule.findMany({ where: { runId: { in: missing } } });
    return rows.map((row) => [row.runId, row]);
  });
}

/** Each schedule's assignments, in order of berthing. */
export async function readAssignments(
  db: Row.Transaction,
  scheduleIds: string[],
): Promise<StoredAssignment[]> {
  const lists = await assignments.read(scheduleIds, async (missing) => {
    const rows = await db.assignment.findMany({
      where: { scheduleId: { in: missing } },
      orderBy: [{ berthing: 'asc' }, { id: 'asc' }],
    });
    const lists = new Map(missing.map((id) => [id, [] as StoredAssignment[]]));
    for (const row of rows) lists.get(row.scheduleId)?.push(row as unknown as StoredAssignment);
    return lists;
  });
  return lists.flat();
}

export async function readLeftOut(
  db: Row.Transaction,
  scheduleIds: string[],
): Promise<StoredLeftOut[]> {
  const where = { scheduleId: { in: scheduleIds } };
  const rows = await db.unscheduledCall.findMany({ where, orderBy: { id: 'asc' } });
  return rows as unknown as StoredLeftOut[];
}

export function readSolved(db: Row.Transaction, runIds: string[]): Promise<Solved[]> {
  return snapshots.read(runIds, async (missing) => {
    const runs = await db.solveRun.findMany({
      where: { id: { in: missing } },
      select: { id: true, problem: true, records: true },
    });
    return runs.map((run) => [run.id, run as unknown as Solved]);
  });
}

export async function readPlan(db: Row.Transaction, schedule: Row.Schedule): Promise<StoredPlan> {
  const [solved] = await readSolved(db, [schedule.runId]);
  return { schedule, solved, stays: await readAssignments(db, [schedule.id]) };
}

/** A what-if or a study plans data that is not the terminal's. */
export const PUBLISHABLE_KINDS: Row.RunKind[] = ['PLAN', 'REPLAN'];

export function isPublishable({ kind }: Pick<Row.Schedule, 'kind'>): boolean {
  return PUBLISHABLE_KINDS.includes(kind);
}

/** The first boundary at which a problem's plan may do anything, in epoch milliseconds. */
export function openingOf({ horizon, replan }: Problem): number {
  const grid = new Grid(horizon);
  return grid.time(replan ? Math.max(0, grid.ceil(Date.parse(replan.now))) : 0);
}

/** A call that is expected at or after this, in epoch milliseconds, is no concern of the plan. */
export function callsEndOf({ problem, records }: Solved): number {
  const grid = new Grid(problem.horizon);
  const before = records.assumptions?.period?.callsBefore;
  return Math.min(grid.time(grid.slots), before ? Date.parse(before) : Infinity);
}

export function rateOptionsOf(
  schedule: Pick<Row.Schedule, 'model' | 'confidence'>,
): Required<RateOptions> {
  return { model: schedule.model.toLowerCase() as RateModel, confidence: schedule.confidence };
}

export function objectiveOf({ objective }: Pick<Row.Schedule, 'objective'>): Objective {
  return objective.toLowerCase() as Objective;
}

export function simulatedResultOf({ simulated }: Row.Schedule): SimulatedResult | null {
  return simulated as unknown as SimulatedResult | null;
}

export function handEditOf({ handEdit }: Row.Schedule): HandEdit | null {
  return handEdit as unknown as HandEdit | null;
}

/** A stored assignment as the solver gave it. Without a time zone, its instants are in UTC. */
export function stayOf(stored: StoredAssignment, timeZone?: string): Assignment {
  const instant = (time: Date): string =>
    timeZone ? formatInstant(+time, timeZone) : time.toJSON();
  const { position, cranes, cost, changeCost, placeCost, waits, craneNames } = stored;
  return {
    call: stored.reference,
    berth: stored.berthName,
    ...(position !== null && { position }),
    berthing: instant(stored.berthing),
    handlingStart: instant(stored.handlingStart),
    handlingEnd: instant(stored.handlingEnd),
    departure: instant(stored.departure),
    cranes,
    cost,
    changeCost,
    ...(placeCost !== null && { placeCost }),
    waits,
    ...(craneNames && { craneNames }),
  };
}

/** A stored schedule as the schedule file of its problem. A call that the problem lacks is only in the warnings. */
export function fileOf(
  row: Row.Schedule,
  problem: Problem,
  stays: StoredAssignment[],
  leftOut: StoredLeftOut[],
): Schedule {
  const { status, cost, lowerBound, gap, changeCost, solveSeconds, warnings } = row;
  const references = new Set(problem.calls.map(({ reference }) => reference));
  return {
    status,
    cost,
    lowerBound,
    gap,
    changeCost,
    ...present<Pick<Schedule, 'placeCost' | 'craneUse' | 'objective' | 'simulated'>>({
      placeCost: row.placeCost,
      craneUse: row.craneUse,
      objective: row.objective === 'PLANNED' ? null : objectiveOf(row),
      simulated: simulatedResultOf(row),
    }),
    solveSeconds,
    ...rateOptionsOf(row),
    method: row.method.toLowerCase() as SolveMethod,
    slotMinutes: row.slotMinutes as SlotMinutes,
    warnings,
    assignments: stays.map((stay) => stayOf(stay, problem.terminal.timeZone)),
    unscheduled: leftOut
      .filter(({ reference }) => references.has(reference))
      .map(({ reference, reason }) => ({ call: reference, reason })),
    saving: row.saving as unknown as Saving,
    prices: row.prices as unknown as ResourcePrice[],
  };
}

/** Whether it was made after its horizon had ended, so that the clock tells nothing of it. */
export function isHindsight({ createdAt, horizonEnd }: Row.Schedule): boolean {
  return createdAt >= horizonEnd;
}
