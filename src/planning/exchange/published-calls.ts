// What the DCSA feeds tell: the calls of each terminal's published plan, and those that earlier plans
// held and that have since sailed or been cancelled.
import type { Prisma, Transaction } from '../../db/client';
import type { PublishedCall } from '../../formats/dcsa/published-call';
import type { PortCallEvent } from '../../formats/dcsa/read-port-call';
import type { Voyage } from '../../formats/dcsa/voyage';
import { HOUR } from '../../solver/rules/grid';
import type { Caller } from '../access/caller';
import { ownEntries } from '../access/carrier-view';
import { currentPublications } from '../publishing/current-publications';
import type { StoredAssignment, StoredLeftOut } from '../schedules/stored-schedule';

/** A call's published stay is taken to end no later than this after every time in its record. */
const LONGEST_DELAY = 28 * 24 * HOUR;

/** Narrows what is loaded; the formats' own filters do the rest. */
export interface PublishedFilter {
  unLocode?: string;
  imo?: string;
  callId?: string;
  /** Also gives the calls that have left the plan, as far as they may bear on this time or later. */
  closedSince?: Date;
}

const estimates = {
  where: { kind: { in: ['EST ARRI', 'PLN ARRI', 'EST DEPA', 'PLN DEPA'] } },
  orderBy: { issuedAt: 'desc' },
} satisfies Prisma.Call$portCallEventsArgs;

/** The published calls, as far as the key may see them. */
export async function loadPublishedCalls(
  db: Transaction,
  caller: Caller,
  { unLocode, imo, callId, closedSince }: PublishedFilter,
): Promise<PublishedCall[]> {
  const terminals = await db.terminal.findMany({
    where: { unLocode, id: caller.terminalIds ? { in: caller.terminalIds } : undefined },
  });
  const terminalIds = terminals.map(({ id }) => id);
  const inForce = (await currentPublications(db, terminalIds)).map(({ scheduleId }) => scheduleId);
  const where = { scheduleId: { in: inForce }, imo, callId };
  const unscheduled = await db.unscheduledCall.findMany({ where });
  const former = closedSince ? await lastPublishedStays(db, terminalIds, inForce, closedSince) : [];
  const served = await db.assignment.findMany({
    where: { OR: [where, { id: { in: former }, imo, callId }] },
    orderBy: [{ berthing: 'asc' }, { id: 'asc' }],
  });
  const entries = [...served, ...unscheduled] as unknown as (StoredAssignment | StoredLeftOut)[];
  const publications = await db.publication.findMany({
    where: { scheduleId: { in: [...new Set(entries.map(({ scheduleId }) => scheduleId))] } },
    include: { schedule: { select: { run: { select: { createdAt: true } } } } },
    orderBy: { number: 'asc' },
  });
  const stored = await db.call.findMany({
    where: { id: { in: entries.map((entry) => entry.callId) } },
    include: { voyage: true, portCallEvents: estimates, actualBerth: { select: { name: true } } },
  });

  const calls = new Map(stored.map((call) => [call.id, call]));
  const carriers = new Map(stored.map(({ id, carrier }) => [id, carrier]));
  const terminalsById = new Map(terminals.map((terminal) => [terminal.id, terminal]));
  // Of a schedule that was published twice, the later publication stays in the map.
  const bySchedule = new Map(
    publications.map((publication) => [publication.scheduleId, publication]),
  );
  return ownEntries(caller, carriers, entries).map((entry) => {
    const { id, terminalId, createdAt: publishedAt, schedule } = bySchedule.get(entry.scheduleId)!;
    const solved = entry.call;
    const now = calls.get(entry.callId);
    const estimate = (move: string): PublishedCall['estimates']['ARRI'] => {
      const known = now?.portCallEvents.find(
        ({ kind, receivedAt }) => kind.endsWith(move) && receivedAt <= schedule.run.createdAt,
      );
      const event = known?.payload as PortCallEvent | undefined;
      return (
        event && {
          eventID: event.eventID,
          portCallServiceID: event.portCallService.portCallServiceID,
        }
      );
    };
    return {
      id: entry.callId,
      reference: solved.reference,
      vessel: solved.vessel,
      carrier: now ? (now.carrier ?? undefined) : solved.carrier,
      eta: now?.eta.toJSON() ?? solved.eta,
      terminal: terminalsById.get(terminalId)!,
      publication: { id, publishedAt: publishedAt.toJSON() },
      stay:
        'berthing' in entry
          ? {
              berth: entry.berthName,
              position: entry.position ?? undefined,
              berthing: entry.berthing.toJSON(),
              departure: entry.departure.toJSON(),
            }
          : undefined,
      isCancelled: !now || now.status === 'CANCELLED',
      changedAt: now?.updatedAt.toJSON(),
      actualBerth: now?.actualBerth?.name ?? now?.removedBerthName ?? undefined,
      actualPosition: now?.actualPosition ?? undefined,
      actualBerthing: now?.actualBerthing?.toJSON(),
      actualDeparture: now?.actualDeparture?.toJSON(),
      voyage: (now?.voyage?.details ?? {}) as Voyage,
      estimates: { ARRI: estimate('ARRI'), DEPA: estimate('DEPA') },
    };
  });
}

/** For each call that is no longer expected, nor in a plan in force, the id of its last published assignment. */
async function lastPublishedStays(
  db: Transaction,
  terminalIds: string[],
  inForce: string[],
  since: Date,
): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT last.id FROM "Call" AS call, LATERAL (
      SELECT id FROM "Assignment" AS stay
      WHERE "callId" = call.id AND EXISTS (SELECT FROM "Publication" WHERE "scheduleId" = stay."scheduleId")
      ORDER BY id DESC LIMIT 1
    ) AS last
    WHERE call."terminalId" = ANY (${terminalIds}::text[]) AND call.status <> 'EXPECTED'
      AND greatest(call.etd, call."actualDeparture", call."updatedAt") >= ${new Date(+since - LONGEST_DELAY)}
      AND NOT EXISTS (
        SELECT FROM "Assignment" WHERE "callId" = call.id AND "scheduleId" = ANY (${inForce}::text[]))
      AND NOT EXISTS (
        SELECT FROM "UnscheduledCall" WHERE "callId" = call.id AND "scheduleId" = ANY (${inForce}::text[]))`;
  return rows.map(({ id }) => id);
}
