// Makes the line-up that the API, the dashboard, the print and the spreadsheets all show.
import type { Publication, Schedule, Terminal, Transaction } from '../../db/client';
import { clockOf } from '../../formats/export/local-time';
import type { LineUp, LineUpCall, LineUpShift } from '../../formats/line-up/line-up';
import { spanOf, workInShift } from '../../formats/line-up/shift-work';
import { ASSUMED_SHIFTS, type Period, shiftsWithin } from '../../formats/line-up/shifts';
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
import { entryOf, workedSlots } from './entries';
import { notesOn } from './notes';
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
  const sources = await readSources(db, caller, {
    plan,
    baseline: compared ? await readPlan(db, compared.schedule) : undefined,
    period: days,
    now: isLive ? now : undefined,
  });
  const listed = sources
    .filter(({ call }) => carrier === null || call.carrier === carrier)
    .map((source) => ({ call: entryOf(source), slots: workedSlots(source, schedule.slotMinutes) }))
    .sort(
      (a, b) =>
        startOf(a.call) - startOf(b.call) || a.call.reference.localeCompare(b.call.reference),
    );
  const calls = listed.map(({ call }) => call);

  // A re-plan holds no work from before it opens, and today's sheet has no use for shifts that are over.
  const opening = openingOf(plan.solved.problem);
  const isToday = !request.firstDay && days.from <= now && now < days.to;
  const from = Math.max(days.from, opening, isToday ? now : -Infinity);
  const to = Math.min(days.to, +schedule.horizonEnd);
  const own = shiftsOf(terminal);
  const rail = plan.solved.problem.terminal.cranes.map(({ name }) => name);
  const turns =
    from < to ? shiftsWithin(own.length > 0 ? own : ASSUMED_SHIFTS, { from, to }, clock) : [];
  const shifts = turns.map((turn): LineUpShift => ({
    ...turn,
    ...spanOf(turn),
    work: listed.flatMap(({ call, slots }) => workInShift(call, slots, turn, rail) ?? []),
  }));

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
    calls: calls.filter((call) => bearsOn(call, days, isLive ? now : -Infinity)),
    shifts,
    shiftsAssumed: own.length === 0,
  };
  const later = calls.filter((call) => startOf(call) >= days.to && !lineUp.calls.includes(call));
  return { ...lineUp, ...notesOn(lineUp, { later, isLive, opening, end: +schedule.horizonEnd }) };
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

/** Whether a call is in port during a period, or was to be. One alongside is there until `now` at least. */
function bearsOn(
  { status, arrival, stay, previous }: LineUpCall,
  { from, to }: Period,
  now: number,
): boolean {
  const meets = (...times: (string | undefined)[]): boolean => {
    const known = times.flatMap((time) => (time ? Date.parse(time) : []));
    return Math.min(...known) < to && Math.max(...known) >= from;
  };
  const stillThere = status === 'BERTHED' && Number.isFinite(now) ? utcInstant(now) : undefined;
  return (
    meets(arrival, stay?.berthing, stay?.departure, stillThere) ||
    meets(previous?.berthing, previous?.departure)
  );
}
