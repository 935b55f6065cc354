// Finds the stored call that each row of an import is about.
import type { Transaction } from '../../db/client';
import type { CallRow } from '../../formats/calls/call-row';
import { HOUR } from '../../solver/rules/grid';
import { type Caller, carrierFilter } from '../access/caller';
import {
  callInclude,
  callRecord,
  type CallRecord,
  isOpen,
  OPEN_STATUSES,
} from '../storage/records';
import { LAST_INSTANT } from '../tides/tide';
import { SAME_CALL_WITHIN } from './match-call';
import type { ListedAs } from './voyages';

/** Nearer than this, two ETAs of one vessel are one call, even if it has others that week. */
const SAME_ARRIVAL_WITHIN = 12 * HOUR;

export interface Matches {
  /** For each row. */
  stored: (CallRecord | undefined)[];
  /** For each row, whether its call was found only by its vessel and time. */
  isGuess: boolean[];
  /** For each row, the reference to store it under. */
  references: (string | undefined)[];
  /** The open calls that the caller may see and no row is about, by ETA. */
  absent: CallRecord[];
}

/**
 * By reference, and else by vessel and nearness. A reference that was made from an ETA proves
 * nothing by itself: the ETA may have slipped past midnight, and stored ones may hold the day in UTC.
 */
export async function matchRows(
  db: Transaction,
  caller: Caller,
  terminalId: string,
  rows: CallRow[],
): Promise<Matches> {
  const { calls, listedAs } = await loadCandidates(db, caller, terminalId, rows);
  const byReference = new Map(calls.map((call) => [call.reference, call]));
  const byListed = new Map([...listedAs].map(([call, reference]) => [reference, call]));
  const inFile = new Set(rows.map(({ call }) => call.reference));
  const stored = rows.map(({ call: { reference = '' }, madeReference }) => {
    const listed = byListed.get(reference);
    if (madeReference?.from === 'eta') return undefined;
    return byReference.get(reference) ?? (inFile.has(listed?.reference) ? undefined : listed);
  });
  const isCertain = stored.map(Boolean);
  const claimed = new Set(stored);
  const byVessel = new Map<string | undefined, CallRecord[]>();
  for (const call of calls.filter((one) => !claimed.has(one))) {
    for (const key of [call.vessel.name, call.vessel.imo].filter(Boolean)) {
      addTo(byVessel, key, call);
    }
  }

  const pairs = rows
    .flatMap((row, at) => {
      const { vessel, eta = '' } = row.call;
      const same = stored[at]
        ? []
        : [vessel.name, vessel.imo].flatMap((key) => byVessel.get(key) ?? []);
      return [...new Set(same)]
        .map((call) => ({ at, row, call, apart: Math.abs(Date.parse(call.eta) - Date.parse(eta)) }))
        .filter(
          ({ call, apart }) =>
            (apart < SAME_CALL_WITHIN || hasItsReference(row, call)) &&
            mayBeSame(row, call) &&
            (row.madeReference !== undefined || !listedAs.has(call)),
        );
    })
    .sort((a, b) => a.apart - b.apart);
  const choicesOf = new Map<number, CallRecord[]>();
  for (const { at, call } of pairs) addTo(choicesOf, at, call);

  const tests: ((pair: (typeof pairs)[number]) => boolean)[] = [
    ({ call, apart }) =>
      apart < SAME_ARRIVAL_WITHIN && (isOpen(call) || call.status === 'DEPARTED'),
    ({ row, call }) => hasItsReference(row, call),
    ({ apart }) => apart < SAME_ARRIVAL_WITHIN,
    ({ call }) => call.status === 'DEPARTED',
    ({ at, call }) =>
      isOpen(call) &&
      choicesOf.get(at)?.filter((one) => isOpen(one) && !claimed.has(one)).length === 1,
  ];
  for (const isSameCall of tests) {
    for (const pair of pairs) {
      if (stored[pair.at] || claimed.has(pair.call) || !isSameCall(pair)) continue;
      claimed.add((stored[pair.at] = pair.call));
    }
  }
  return {
    stored,
    isGuess: rows.map(
      (row, at) => !isCertain[at] && !!stored[at] && !hasItsReference(row, stored[at]),
    ),
    references: rows.map(({ call: { reference }, madeReference }, at) => {
      const isTaken = madeReference && byReference.has(reference ?? '');
      return stored[at]?.reference ?? (isTaken ? madeReference.full : reference);
    }),
    absent: calls.filter((call) => isOpen(call) && !claimed.has(call)),
  };
}

function hasItsReference({ call, madeReference }: CallRow, stored: CallRecord): boolean {
  return stored.reference === call.reference || stored.reference === madeReference?.full;
}

function mayBeSame({ call, madeReference, progress }: CallRow, stored: CallRecord): boolean {
  const { vessel, eta = '', etd = eta } = call;
  if (vessel.imo && stored.vessel.imo && vessel.imo !== stored.vessel.imo) return false;
  // A row with a reference of its own can be a call that was first stored under a made one.
  const looksMade = (reference = ''): boolean =>
    reference.startsWith(`${stored.vessel.name.slice(0, 120)} `);
  if (!madeReference && (!looksMade(stored.reference) || looksMade(call.reference))) return false;
  if (stored.status === 'EXPECTED' || stored.status === 'CANCELLED') return true;

  // What has berthed no longer slips, so a row for another time is the vessel's next call.
  const times = [stored.eta, stored.etd, stored.actualBerthing, stored.actualDeparture].flatMap(
    (time) => (time ? Date.parse(time) : []),
  );
  const overlaps = Date.parse(eta) <= Math.max(...times) && Date.parse(etd) >= Math.min(...times);
  return overlaps || (stored.status === 'BERTHED' && progress.status === 'DEPARTED');
}

/** Those with the rows' references, all open ones, and closed ones of about the rows' dates. */
async function loadCandidates(
  db: Transaction,
  caller: Caller,
  terminalId: string,
  rows: CallRow[],
): Promise<{ calls: CallRecord[]; listedAs: Map<CallRecord, string> }> {
  const references = rows.flatMap(({ call, madeReference }) =>
    [call.reference ?? [], madeReference?.full ?? []].flat(),
  );
  const etas = rows
    .flatMap(({ call }) => (call.eta ? Date.parse(call.eta) : []))
    .sort((a, b) => a - b);
  const dates = etas.length > 0 && {
    gte: new Date(etas[0] - SAME_CALL_WITHIN),
    lte: new Date(Math.min(etas[etas.length - 1] + SAME_CALL_WITHIN, LAST_INSTANT)),
  };
  const found = await db.call.findMany({
    where: {
      terminalId,
      ...carrierFilter(caller),
      OR: [
        { reference: { in: references } },
        { status: { in: OPEN_STATUSES } },
        ...(dates ? [{ eta: dates }] : []),
      ],
    },
    include: { ...callInclude, voyage: true },
    orderBy: [{ eta: 'asc' }, { id: 'asc' }],
  });
  const listedAs = new Map<CallRecord, string>();
  const calls = found.map(({ voyage, ...row }) => {
    const call = callRecord(row);
    const { listedReference } = (voyage?.details ?? {}) as ListedAs;
    if (listedReference) listedAs.set(call, listedReference);
    return call;
  });
  return { calls, listedAs };
}

function addTo<Key>(groups: Map<Key, CallRecord[]>, key: Key, call: CallRecord): void {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key)?.push(call);
}
