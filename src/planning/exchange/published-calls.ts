import type { Prisma, Transaction } from '../../db/client';
import type { PublishedCall } from '../../formats/dcsa/published-call';
import type { PortCallEvent } from '../../formats/dcsa/read-port-call';
import type { Voyage } from '../../formats/dcsa/voyage';
import { type Caller, carrierFilter } from '../access/caller';
import type { CallRecord } from '../storage/records';

/** Narrows what is loaded; the formats' own filters do the rest. */
export interface PublishedFilter {
  unLocode?: string;
  imo?: string;
  callId?: string;
}

/** The calls of each terminal's published plan, as far as the key may see them. */
export async function loadPublishedCalls(
  db: Transaction,
  caller: Caller,
  { unLocode, imo, callId }: PublishedFilter,
): Promise<PublishedCall[]> {
  const terminals = await db.terminal.findMany({
    where: { unLocode, id: caller.terminalIds ? { in: caller.terminalIds } : undefined },
  });
  const publications = await db.publication.findMany({
    where: { OR: await latestNumbers(db, terminals) },
    include: { schedule: { select: { run: { select: { createdAt: true } } } } },
  });
  const where = {
    scheduleId: { in: publications.map(({ scheduleId }) => scheduleId) },
    imo,
    callId,
    ...carrierFilter(caller),
  };
  const served = await db.assignment.findMany({
    where,
    orderBy: [{ berthing: 'asc' }, { id: 'asc' }],
  });
  const entries = [...served, ...(await db.unscheduledCall.findMany({ where }))];
  const stored = await db.call.findMany({
    where: { id: { in: entries.map((entry) => entry.callId) } },
    include: { voyage: true, portCallEvents: estimates },
  });

  const calls = new Map(stored.map((call) => [call.id, call]));
  const terminalsById = new Map(terminals.map((terminal) => [terminal.id, terminal]));
  const bySchedule = new Map(
    publications.map((publication) => [publication.scheduleId, publication]),
  );
  return entries.flatMap((entry) => {
    const { id, terminalId, createdAt: publishedAt, schedule } = bySchedule.get(entry.scheduleId)!;
    const solved = entry.call as unknown as CallRecord;
    const now = calls.get(entry.callId);
    // A call that has passed to another carrier is no longer this key's to see.
    if (now && caller.carrier !== null && now.carrier !== caller.carrier) return [];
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
      ...{
        id: entry.callId,
        reference: solved.reference,
        vessel: solved.vessel,
        carrier: solved.carrier,
      },
      eta: now?.eta.toJSON() ?? solved.eta,
      terminal: terminalsById.get(terminalId)!,
      publication: { id, publishedAt: publishedAt.toJSON() },
      stay:
        'berthing' in entry
          ? {
              berth: entry.berthName,
              berthing: entry.berthing.toJSON(),
              departure: entry.departure.toJSON(),
            }
          : undefined,
      isCancelled: !now || now.status === 'CANCELLED',
      changedAt: now?.updatedAt.toJSON(),
      actualBerthing: now?.actualBerthing?.toJSON(),
      actualDeparture: now?.actualDeparture?.toJSON(),
      voyage: (now?.voyage?.details ?? {}) as Voyage,
      estimates: { ARRI: estimate('ARRI'), DEPA: estimate('DEPA') },
    };
  });
}

async function latestNumbers(
  db: Transaction,
  terminals: { id: string }[],
): Promise<Prisma.PublicationWhereInput[]> {
  const latest = await db.publication.groupBy({
    by: ['terminalId'],
    where: { terminalId: { in: terminals.map(({ id }) => id) } },
    _max: { number: true },
  });
  return latest.map(({ terminalId, _max }) => ({ terminalId, number: _max.number ?? 0 }));
}

const estimates = {
  where: { kind: { in: ['EST ARRI', 'PLN ARRI', 'EST DEPA', 'PLN DEPA'] } },
  orderBy: { issuedAt: 'desc' },
} satisfies Prisma.Call$portCallEventsArgs;
