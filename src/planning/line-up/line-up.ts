// Makes the line-up that the API, the dashboard, the print and the spreadsheets all show.
import type { Publication, Schedule, Terminal, Transaction } from '../../db/client';
import { clockOf } from '../../formats/export/local-time';
import type { LineUp, LineUpCall } from '../../formats/line-up/line-up';
import { spanOf } from '../../formats/line-up/shift-work';
import { nameRule, parseInput } from '../../formats/problem';
import { utcInstant } from '../../solver/rules/grid';
import { type Caller, requireCarrier, seesTerminal } from '../access/caller';
import { scheduleFilter } from '../access/carrier-view';
import { currentPublications } from '../publishing/current-publications';
import { readStamps, type ScheduleStamp } from '../publishing/standing';
import { notFound } from '../refusal';
import { openingOf, PUBLISHABLE_KINDS, readPlan } from '../schedules/stored-schedule';
import { shiftsOf } from '../terminals/terminals';
import { chooseDays, type DaysRequest } from './days';
import { entryOf, isInPort, workedSlots } from './entries';
import { notesOn } from './notes';
import { cranesByShift } from './shifts';
import { readSources } from './sources';

export interface LineUpRequest extends DaysRequest {
  terminalId: string;
  scheduleId?: string | null;
  carrier?: string | null;
  now?: Date | null;
}

const WORKLOAD_HEADINGS = { MOVES: 'Moves', TEU: 'TEU', unstated: 'Moves or TEU' };

/** Null if the terminal has no schedule that the key may see. */
export async function readLineUp(
  db: Transaction,
  caller: Caller,
  request: LineUpRequest,
): Promise<LineUp | null> {
  const { terminalId: id } = request;
  const terminal = seesTerminal(caller, id)
    ? await db.terminal.findUnique({ where: { id } })
    : null;
  if (!terminal) throw notFound('terminal', id);
  const carrier = parseInput(nameRule.nullish(), request.carrier, 'carrier') ?? caller.carrier;
  requireCarrier(caller, carrier, 'carrier');
  const schedule = await findSchedule(db, caller, terminal, request.scheduleId);
  if (!schedule) return null;

  const now = request.now?.getTime() ?? Date.now();
  const clock = clockOf(terminal.timeZone);
  const days = chooseDays(request, schedule, now, clock);
  const [stamp] = await readStamps(db, [schedule]);
  const compared = await findCompared(db, id, stamp);
  const plan = await readPlan(db, schedule);
  const isLive = stamp.standing.kind === 'PUBLISHED' || stamp.standing.kind === 'DRAFT';
  const liveAt = isLive ? now : undefined;
  const sources = await readSources(db, caller, {
    plan,
    baseline: compared ? await readPlan(db, compared.schedule) : undefined,
    period: days,
    now: liveAt,
  });
  const listed = sources
    .filter(({ call }) => carrier === null || call.carrier === carrier)
    .map((source) => {
      const call = entryOf(source, liveAt);
      const isShown = isInPort(call, source.call, days, liveAt);
      return { call, isShown, slots: workedSlots(source, schedule.slotMinutes) };
    })
    .sort(
      (a, b) =>
        startOf(a.call) - startOf(b.call) || a.call.reference.localeCompare(b.call.reference),
    );

  const shifts = shiftsOf(terminal);
  // Today's sheet has no use for the shifts that are over.
  const isToday = !request.firstDay && days.from <= now && now < days.to;
  const period = { from: isToday ? now : days.from, to: days.to };

  const lineUp = {
    ...stamp,
    ...days,
    ...spanOf(days),
    scheduleId: schedule.id,
    asOf: utcInstant(now),
    carrier: carrier ?? undefined,
    carriers: [...new Set(sources.flatMap(({ call }) => call.carrier ?? []))].sort(),
    comparedWith: compared?.number,
    workloadHeading: WORKLOAD_HEADINGS[terminal.workloadUnit ?? 'unstated'],
    calls: listed.flatMap(({ call, isShown }) => (isShown ? call : [])),
    shifts: cranesByShift(plan, listed, { shifts, period, clock }),
    shiftsAssumed: shifts.length === 0,
  };
  const later = listed.flatMap(({ call, isShown }) =>
    !isShown && startOf(call) >= days.to ? call : [],
  );
  const [opening, end] = [openingOf(plan.solved.problem), +schedule.horizonEnd];
  return { ...lineUp, ...notesOn(lineUp, { later, isLive, opening, end }) };
}

/** The one asked for, or else the published one, or else the latest draft. */
async function findSchedule(
  db: Transaction,
  caller: Caller,
  { id: terminalId }: Terminal,
  id?: string | null,
): Promise<Schedule | null> {
  const where = { ...scheduleFilter(caller), terminalId };
  if (typeof id === 'string') {
    const named = await db.schedule.findFirst({ where: { ...where, id } });
    if (!named) throw notFound('schedule', id);
    return named;
  }
  return (
    (await currentPublications(db, [terminalId])).at(0)?.schedule ??
    db.schedule.findFirst({
      where: { ...where, kind: { in: PUBLISHABLE_KINDS } },
      orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    })
  );
}

/** The publication before the schedule's own or, if it has none, the one in force. */
function findCompared(
  db: Transaction,
  terminalId: string,
  { standing }: ScheduleStamp,
): Promise<(Publication & { schedule: Schedule }) | null> {
  return db.publication.findFirst({
    where: { terminalId, number: { lt: standing.publication?.number } },
    orderBy: { number: 'desc' },
    include: { schedule: true },
  });
}

function startOf({ stay, previous, arrival }: LineUpCall): number {
  return Date.parse((stay ?? previous)?.berthing ?? arrival);
}
