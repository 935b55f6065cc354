// The data on which a schedule is edited by hand: what it was solved on while that still holds, and
// otherwise the terminal's present data, with the schedule's stays carried over.
import { isDeepStrictEqual } from 'node:util';
import type { Schedule, Transaction } from '../../db/client';
import { carryOver } from '../../solver/by-hand/carry-over';
import type { Editable, Move } from '../../solver/by-hand/move-stays';
import { assertSizeWithinLimits } from '../../solver/limits';
import type { Problem, SlotMinutes } from '../../solver/problem';
import { Grid, MINUTE } from '../../solver/rules/grid';
import { withoutPinsOf } from '../calls/pins';
import { readFreshness } from '../publishing/freshness';
import { notFound } from '../refusal';
import { readSnapshot, type Snapshot } from '../snapshots/snapshot';
import { solvedRecords } from '../snapshots/solved-records';
import { inTodaysNames } from '../solves/replan';
import { ImmutableCache } from '../storage/immutable-cache';
import {
  callsEndOf,
  handEditOf,
  isHindsight,
  rateOptionsOf,
  readPlan,
  type SolvedRecords,
  stayOf,
  type StoredPlan,
} from './stored-schedule';

export interface EditBasis extends Editable {
  records: SolvedRecords;
  /** Of the terminal, if this is its present data. */
  revision?: number;
  /** What the solver's plan, with which the edits began, costs on this data. */
  solverCost: number;
}

/** A planner who drags a stay asks again at every slot. */
const carried = new ImmutableCache<EditBasis>(16);

export function asSolved({ schedule, stays, solved }: StoredPlan): EditBasis {
  const { problem, records } = solved;
  return {
    problem,
    records,
    stays: stays.map((stay) => stayOf(stay)),
    options: rateOptionsOf(schedule),
    solverCost: handEditOf(schedule)?.solverCost ?? schedule.cost,
  };
}

/** `at` stands in for the clock. */
export async function readEditBasis(
  db: Transaction,
  schedule: Schedule,
  moves: Move[],
  at?: Date | null,
): Promise<EditBasis> {
  const plan = await readPlan(db, schedule);
  const now = at ?? presentOf(plan);
  const terminal = await db.terminal.findUnique({ where: { id: schedule.terminalId } });
  const freshness = (await readFreshness(db, [schedule], at)).at(0);
  if (!terminal || !freshness) throw notFound('terminal', schedule.terminalId);
  if (!freshness.dataChanged && !(await touchesThePast(db, plan, moves, now))) {
    return asSolved(plan);
  }

  const key = `${schedule.id} ${terminal.revision} ${now && Math.floor(+now / MINUTE)}`;
  const [basis] = await carried.read([key], async () => {
    const options = rateOptionsOf(schedule);
    const callsBefore = await callsBeforeOf(db, plan);
    const snapshot = await readSnapshot(db, terminal, {
      ...options,
      ...(now ? { now } : { from: schedule.horizonStart }),
      callsBefore,
      leastEnd: schedule.horizonEnd,
      baseline: schedule,
      slotMinutes: schedule.slotMinutes,
    });
    assertSizeWithinLimits(snapshot.problem, new Grid(snapshot.problem.horizon));
    const records = solvedRecords(terminal.id, snapshot);
    const released = releasedPins(plan, snapshot);
    const unpinned = new Set(released.map(({ reference }) => reference));
    const problem: Problem = {
      ...snapshot.problem,
      calls: withoutPinsOf(snapshot.problem.calls, unpinned),
    };
    if (now) problem.replan = { now: now.toJSON() };

    const carry = (from: StoredPlan): ReturnType<typeof carryOver> => {
      const slotMinutes = from.schedule.slotMinutes as SlotMinutes;
      return carryOver(problem, inTodaysNames(snapshot, from.stays, slotMinutes), options);
    };
    const { stays, warnings } = carry(plan);
    records.assumptions = {
      ...records.assumptions,
      releasedPins: released.map(({ id }) => id),
      period: { ...plan.solved.records.assumptions?.period, callsBefore: callsBefore.toJSON() },
      warnings: [...records.assumptions.warnings, ...warnings],
    };
    const solversPlan = await solversPlanOf(db, schedule);
    const solvers = solversPlan ? carry(solversPlan).stays : stays;
    const solverCost = solvers.reduce((sum, { cost }) => sum + cost, 0);
    return [[key, { problem, records, stays, options, revision: terminal.revision, solverCost }]];
  });
  return basis;
}

/** A plan that was made in hindsight has no present but the one that it was given. */
function presentOf({ schedule, solved }: StoredPlan): Date | undefined {
  const given = solved.problem.replan && new Date(solved.problem.replan.now);
  return isHindsight(schedule) || (given && +given > Date.now()) ? given : new Date();
}

/** Whether a move would rewrite what has happened since the solve, or should have. */
async function touchesThePast(
  db: Transaction,
  { stays, solved }: StoredPlan,
  moves: Move[],
  now: Date | undefined,
): Promise<boolean> {
  const grid = new Grid(solved.problem.horizon);
  const madeAt = Date.parse(solved.problem.replan?.now ?? solved.problem.horizon.start);
  const moved = stays.filter(({ reference }) => moves.some(({ call }) => call === reference));
  const times = [
    ...moved.map(({ berthing }) => +berthing),
    ...moves.flatMap(({ berthing }) => (berthing ? [Date.parse(berthing)] : [])),
  ];
  if (now && grid.ceil(+now) > grid.ceil(madeAt) && times.some((time) => time < +now)) return true;
  const expected = moved.filter(({ alongside }) => !alongside).map(({ callId }) => callId);
  const where = { id: { in: expected }, status: { not: 'EXPECTED' } } as const;
  return (await db.call.count({ where })) > 0;
}

/** The plan's own period, drawn out to any of its calls that has slipped beyond that. */
async function callsBeforeOf(db: Transaction, { stays, solved }: StoredPlan): Promise<Date> {
  const { _max: last } = await db.call.aggregate({
    where: { id: { in: stays.map(({ callId }) => callId) }, status: 'EXPECTED' },
    _max: { eta: true },
  });
  return new Date(Math.max(callsEndOf(solved), +(last.eta ?? 0) + 1));
}

/** A pin that the plan set aside stays so, until it is changed. */
function releasedPins({ solved: { records } }: StoredPlan, { calls }: Snapshot): Snapshot['calls'] {
  return calls.filter(
    ({ id, pin }) =>
      records.assumptions?.releasedPins?.includes(id) &&
      isDeepStrictEqual(records.calls.find((call) => call.id === id)?.pin, pin),
  );
}

/** The solver's plan behind a schedule that was edited by hand, unless it has been removed. */
async function solversPlanOf(db: Transaction, edited: Schedule): Promise<StoredPlan | undefined> {
  const id = handEditOf(edited)?.solverScheduleId;
  const schedule = id && (await db.schedule.findUnique({ where: { id } }));
  return schedule ? readPlan(db, schedule) : undefined;
}
