// Gathers what a line-up knows of each call, as far as a key may see it.
import type { Transaction } from '../../db/client';
import type { Voyage } from '../../formats/dcsa/voyage';
import type { Period } from '../../formats/line-up/shifts';
import { type Caller, seesCarrier } from '../access/caller';
import { believedAt } from '../quay-state/doubts';
import { readLeftOut, type StoredPlan } from '../schedules/stored-schedule';
import { callInclude, callRecord, type CallRecord } from '../storage/records';
import { changesBetween } from './changes';
import { type EntrySource, LISTED_WHILE_OVERDUE, voyageOf } from './entries';

export interface SourceRequest {
  plan: StoredPlan;
  /** The publication that it is compared with. */
  baseline?: StoredPlan;
  period: Period;
  /**
   * Given for a plan that is or may become the one in force, whose calls are shown as they are
   * recorded at this time. Any other shows them as they were solved.
   */
  now?: number;
}

export async function readSources(
  db: Transaction,
  caller: Caller,
  { plan, baseline, period, now }: SourceRequest,
): Promise<EntrySource[]> {
  const { id: scheduleId, terminalId } = plan.schedule;
  const [planned, former, leftOut] = [
    byCall(plan.stays),
    byCall(baseline?.stays ?? []),
    byCall(await readLeftOut(db, [scheduleId])),
  ];
  const copies = new Map([...former, ...leftOut, ...planned].map(([id, { call }]) => [id, call]));
  const due = {
    eta: { lt: new Date(period.to) },
    OR: [
      { etd: { gte: new Date(period.from) } },
      { eta: { gt: new Date(period.from - LISTED_WHILE_OVERDUE) } },
    ],
  };
  const unplanned =
    now === undefined
      ? []
      : [{ status: 'EXPECTED' as const, ...due }, { status: 'BERTHED' as const }];
  const rows = await db.call.findMany({
    where: { terminalId, OR: [{ id: { in: [...copies.keys()] } }, ...unplanned] },
    include: { ...callInclude, voyage: true },
  });
  const stored = new Map(
    rows.map(({ voyage, ...row }) => {
      const call = callRecord(row);
      return [row.id, { call, voyage: voyageOf(call, voyage?.details as Voyage | undefined) }];
    }),
  );
  const changes = baseline && changesBetween(baseline, plan);
  const takenAsGone = plan.solved.records.assumptions?.departed ?? [];

  const sources = [...new Set([...copies.keys(), ...stored.keys()])].flatMap(
    (id): EntrySource[] => {
      const [copy, record] = [copies.get(id), stored.get(id)];
      const present: CallRecord = record?.call ?? { ...copy!, status: 'CANCELLED' };
      const isInPlan = planned.has(id) || leftOut.has(id);
      const call = now === undefined ? (isInPlan ? copy! : present) : believedAt(present, now);
      // A call that has sailed leaves the next plan without being dropped from it.
      if (!planned.has(id) && (call.status === 'DEPARTED' || takenAsGone.includes(id))) return [];
      if (call.status === 'CANCELLED' && !planned.has(id) && !former.has(id)) return [];
      return [
        {
          call: { ...call, carrier: record ? record.call.carrier : call.carrier },
          voyage: record ? record.voyage : copy?.voyageNumber,
          planned: planned.get(id),
          former: former.get(id),
          change: changes?.get(id),
          isLeftOut: leftOut.has(id),
        },
      ];
    },
  );
  // As everywhere, a call is that of its present carrier, whoever had it when it was planned.
  return sources.filter(({ call }) => seesCarrier(caller, call.carrier));
}

function byCall<Entry extends { callId: string }>(entries: Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.callId, entry]));
}
