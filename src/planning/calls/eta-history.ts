// Reads the ETAs that calls have had. write-calls.ts stores them.
import type { EtaRevision, Transaction } from '../../db/client';
import type { RecordedArrival } from '../../solver/risk/estimate-punctuality';
import { type Caller, carrierFilter } from '../access/caller';

const IN_ORDER = { orderBy: { version: 'asc' } } as const;

export function readEtaHistories(
  db: Transaction,
  caller: Caller,
  callIds: string[],
): Promise<EtaRevision[]> {
  const where = { callId: { in: callIds }, call: carrierFilter(caller) };
  return db.etaRevision.findMany({ where, ...IN_ORDER });
}

export interface ArrivalFilter {
  carrier?: string | null;
  /** These two are of the berthing. */
  from?: Date | null;
  to?: Date | null;
}

/** The calls that have berthed. A berthing that is recorded for a later time is no fact yet. */
export async function readArrivals(
  db: Transaction,
  terminalIds: string[],
  { carrier, from, to }: ArrivalFilter,
): Promise<(RecordedArrival & { terminalId: string })[]> {
  const calls = await db.call.findMany({
    where: {
      terminalId: { in: terminalIds },
      carrier: carrier ?? undefined,
      actualBerthing: { gte: from ?? undefined, lt: to ?? undefined, lte: new Date() },
    },
    select: { terminalId: true, actualBerthing: true, etaHistory: IN_ORDER },
  });
  return calls.map(({ terminalId, actualBerthing, etaHistory }) => ({
    terminalId,
    berthing: +actualBerthing!,
    etas: etaHistory.map(({ eta, statedAt }) => ({ eta: +eta, statedAt: +statedAt })),
  }));
}
