// Cranes go on working while nobody reports. The work left on a vessel alongside is its last report,
// or else its whole workload at berthing, less what the plan in force has done since. Times are epoch
// milliseconds.
import type { Call, Instant, Terminal } from '../../solver/problem';
import { lashingMinutesOf, mooringMinutesOf } from '../../solver/rules/berths';
import { type Grid, HOUR, MINUTE } from '../../solver/rules/grid';
import { concerns } from '../../solver/rules/movements';
import { WORK_TOLERANCE } from '../../solver/rules/profiles';
import { occurrencesOf } from '../../solver/rules/repeats';
import { type Channel, departureDraftOf } from '../../solver/rules/tide';
import type { CallRecord } from '../storage/records';
import { problemCall } from '../storage/to-problem';
import type { WorkLeft, WorkPeriod } from './findings';
import type { PlannedStay } from './planned-stays';
import { workPeriods } from './work-periods';

/** A vessel that was ready to leave this long ago has had its tide, if the tide ever serves it. */
export const LONGEST_TIDE_WAIT = 7 * 24 * HOUR;
/** The rest of a profile is only a suggestion to the solver, and is not written out beyond this. */
const LONGEST_REST = 28 * 24 * HOUR;

export interface Moment {
  now: number;
  /** The first slot boundary at which anything may be planned. */
  opening: number;
  grid: Grid;
  terminal: Terminal;
  channel: Channel;
}

export interface WorkEstimate {
  workLeft: WorkLeft;
  /** When its cranes stop, or stopped. */
  workEnd: number;
  /** The call for the solver, with the work and the lashing that are left once planning begins. */
  call: Call;
}

/** `record` must be that of a vessel alongside. */
export function estimateWork(
  record: CallRecord,
  stay: PlannedStay | undefined,
  moment: Moment,
): WorkEstimate {
  const { now, opening, grid, terminal } = moment;
  const call = problemCall(record);
  const since = Date.parse(call.alongside!.since);
  const moored = since + mooringMinutesOf(call, terminal) * MINUTE;

  const isReported = record.workRemaining !== undefined;
  const reportedAt = isReported ? Date.parse(record.workReportedAt ?? '') || now : since;
  const countedFrom = Math.min(Math.max(reportedAt, since), now);
  const periods = workPeriods(call, terminal, { moored, lastWord: countedFrom }, stay);
  const counted = record.workRemaining ?? record.workload;
  const leftAt = (time: number): number => {
    const left = counted - workDone(periods, countedFrom, time);
    return left > WORK_TOLERANCE ? left : 0;
  };
  const workEnd = endOfWork(periods, countedFrom, counted);

  // Without news, the plan's own times hold, with any spare hours that it booked.
  const holds = stay && !hasNews(record, stay, since) && workEnd <= handlingEndOf(stay);
  const unchanged = holds ? stay : undefined;
  const resumes = Math.max(opening, boundaryFrom(grid, moored));
  const lastSlotEnd = unchanged?.cranes.length ? handlingEndOf(unchanged) : workEnd;
  const workRemaining = leftAt(resumes);
  const cranes = cranesBySlot(periods, resumes, lastSlotEnd, grid);
  // Cranes that were to start later do so, and are not booked at a count of 0 until then. A pause
  // that the plan did book stays in the profile.
  const booked = unchanged ? (unchanged.handlingStart - resumes) / grid.slotMillis : Infinity;
  const idle = Math.max(0, Math.min(cranes.findIndex(Boolean), Math.floor(booked)));
  const leaving =
    workEnd <= resumes && cranes.length === 0
      ? leavingOf(call, workEnd, unchanged, moment)
      : undefined;

  const instant = (time: number): Instant => new Date(time).toJSON();
  return {
    workEnd,
    workLeft: {
      amount: leftAt(now),
      at: instant(now),
      basis: isReported && countedFrom === now ? 'REPORT' : stay ? 'PLAN' : 'MEAN_RATE',
      countedFrom: instant(countedFrom),
      ...(leaving?.overdueSince !== undefined && { overdueSince: instant(leaving.overdueSince) }),
      worked: periods
        .filter(({ from }) => from < resumes)
        .map((period) => ({ ...period, to: Math.min(period.to, resumes) })),
    },
    call: {
      ...call,
      ...(leaving && { lashingMinutes: leaving.lashingMinutes }),
      alongside: {
        ...call.alongside!,
        workRemaining,
        cranes: cranes.slice(idle),
        ...(idle > 0 && { handlingStart: instant(resumes + idle * grid.slotMillis) }),
      },
    },
  };
}

function handlingEndOf({ handlingStart, cranes, slotMillis }: PlannedStay): number {
  return handlingStart + cranes.length * slotMillis;
}

function workDone(periods: WorkPeriod[], start: number, end: number): number {
  return periods.reduce((done, { from, to, cranes, rate }) => {
    const millis = Math.max(0, Math.min(to, end) - Math.max(from, start));
    return done + (cranes * rate * millis) / HOUR;
  }, 0);
}

/** When an amount of work that is begun at `start` is done. Never, without cranes. */
function endOfWork(periods: WorkPeriod[], start: number, amount: number): number {
  if (amount <= WORK_TOLERANCE) return start;
  let left = amount;
  for (const period of periods) {
    const done = workDone([period], start, Infinity);
    if (done >= left - WORK_TOLERANCE) {
      const millis = ((left - WORK_TOLERANCE) / (period.cranes * period.rate)) * HOUR;
      return Math.min(period.to, Math.max(period.from, start) + Math.ceil(millis));
    }
    left -= done;
  }
  return Infinity;
}

function hasNews(record: CallRecord, stay: PlannedStay, since: number): boolean {
  const bearing = ['workload', 'workRemaining', 'workReportedAt', 'lashingMinutes'] as const;
  return stay.berthing !== since || bearing.some((field) => record[field] !== stay.record[field]);
}

function boundaryFrom(grid: Grid, time: number): number {
  return grid.time(grid.ceil(time));
}

/** The cranes at work in each slot from a boundary until a time. */
function cranesBySlot(periods: WorkPeriod[], start: number, end: number, grid: Grid): number[] {
  const slots = Math.ceil(Math.min(end - start, LONGEST_REST) / grid.slotMillis);
  return Array.from({ length: Math.max(0, slots) }, (_, slot) => {
    const time = start + slot * grid.slotMillis;
    return periods.find(({ from, to }) => from <= time && time < to)?.cranes ?? 0;
  });
}

/**
 * For a vessel whose work is done: the lashing that is left, and whether it should have gone. One
 * that should have, and may not have, is given its whole lashing again.
 */
function leavingOf(
  call: Call,
  workEnd: number,
  stay: PlannedStay | undefined,
  { now, opening, grid, terminal, channel }: Moment,
): { lashingMinutes: number; overdueSince?: number } {
  const lashing = grid.slotsFor(lashingMinutesOf(call, terminal)) * grid.slotMillis;
  const lashingEnd = stay?.lashingEnd ?? boundaryFrom(grid, workEnd) + lashing;
  let departure = stay?.departure ?? lashingEnd;
  if (departure > now - LONGEST_TIDE_WAIT) {
    const draft = departureDraftOf(call);
    const bans = (terminal.movementBans ?? [])
      .filter((ban) => concerns(ban, call))
      .flatMap((ban) => occurrencesOf(ban, terminal.timeZone, { from: departure, to: now }));
    // The plan has allowed for the tide, but fog may have come since.
    const isHeld = (time: number): boolean =>
      bans.some(({ from, to }) => from <= time && time < to) ||
      (time !== stay?.departure && !channel.passes(draft, time));
    while (departure < now && isHeld(departure)) departure += grid.slotMillis;
  }
  const isOverdue = departure < now;
  const left = isOverdue ? lashing : Math.min(lashing, Math.max(0, lashingEnd - opening));
  const earlier = stay?.workLeft?.overdueSince;
  return {
    lashingMinutes: left / MINUTE,
    overdueSince: earlier ? Date.parse(earlier) : isOverdue ? departure : undefined,
  };
}
