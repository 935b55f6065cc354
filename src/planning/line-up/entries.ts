// One call of a line-up, from its stay in the schedule, its former stay and its record.
import type { Voyage } from '../../formats/dcsa/voyage';
import type { LineUpCall, LineUpChange, LineUpStay } from '../../formats/line-up/line-up';
import type { WorkedSlot } from '../../formats/line-up/shift-work';
import type { Period } from '../../formats/line-up/shifts';
import { roundedMetres } from '../../formats/text/metres';
import { MINUTE, utcInstant } from '../../solver/rules/grid';
import type { StoredAssignment } from '../schedules/stored-schedule';
import { type CallRecord, isOpen } from '../storage/records';

export interface EntrySource {
  call: CallRecord;
  voyage?: string;
  planned?: StoredAssignment;
  former?: StoredAssignment;
  change?: LineUpChange;
  /** Whether the schedule knew the call, and found no stay for it. */
  isLeftOut: boolean;
}

export function entryOf(source: EntrySource, now?: number): LineUpCall {
  const { call, voyage, planned, former } = source;
  const { id: callId, reference, vessel, carrier, status, eta, workload } = call;
  const isCancelled = status === 'CANCELLED';
  const stay = planned && !isCancelled ? withActuals(plannedStay(planned), call) : undefined;
  const change = isCancelled ? 'DROPPED' : source.change;
  const previous = change && (former ?? (isCancelled ? planned : undefined));
  return {
    callId,
    reference,
    vessel: vessel.name,
    imo: vessel.imo,
    length: vessel.length,
    carrier,
    voyage,
    status,
    arrival: eta,
    workload,
    stay,
    isBerthingActual: Boolean(stay && call.actualBerthing),
    isDepartureActual: Boolean(stay && call.actualDeparture),
    change,
    previous: previous && plannedStay(previous),
    remark: remarkOn(source, now),
  };
}

function plannedStay(stay: StoredAssignment): LineUpStay {
  return {
    berth: stay.berthName,
    ...metreMarks(stay.position, stay.length),
    berthing: stay.berthing.toJSON(),
    departure: stay.departure.toJSON(),
    cranes: Math.max(0, ...stay.cranes),
  };
}

function withActuals(stay: LineUpStay, call: CallRecord): LineUpStay {
  const { actualBerth: berth = stay.berth, actualPosition } = call;
  const isAsPlanned = berth === stay.berth && actualPosition === undefined;
  return {
    ...stay,
    berth,
    ...(!isAsPlanned && metreMarks(actualPosition, call.vessel.length)),
    berthing: call.actualBerthing ?? stay.berthing,
    departure: call.actualDeparture ?? stay.departure,
  };
}

function metreMarks(
  position?: number | null,
  length?: number | null,
): Pick<LineUpStay, 'fromMetre' | 'toMetre'> {
  if (typeof position !== 'number') return { fromMetre: undefined, toMetre: undefined };
  return {
    fromMetre: roundedMetres(position),
    toMetre: length ? roundedMetres(position + length) : undefined,
  };
}

/** Never a solver's reason, which may name another carrier's call. */
function remarkOn(
  { call, planned, former, isLeftOut }: EntrySource,
  now = -Infinity,
): string | undefined {
  if (call.status === 'CANCELLED') return planned && 'Cancelled since this plan was made.';
  if (isLeftOut) return 'This plan has no berth for it.';
  if (!planned) return former ? 'No longer in the plan.' : 'Not yet planned.';
  if (call.status === 'EXPECTED' && Date.parse(call.eta) > +planned.berthing)
    return 'Now expected after its planned berthing.';
  if (call.status === 'EXPECTED' && now >= +planned.departure)
    return 'Overdue: no berthing is recorded.';
  if (call.status === 'BERTHED' && Date.parse(call.actualBerthing ?? '') >= +planned.departure)
    return 'Berthed after its planned departure.';
  return undefined;
}

/** A call that is overdue for longer than this was more likely never closed than still waiting. */
export const LISTED_WHILE_OVERDUE = 7 * 24 * 60 * MINUTE;

/**
 * Whether a call is in port during a period, or was to be. One without a stay waits until its ETD,
 * and one that is alongside or overdue is there until `now` at least.
 */
export function isInPort(
  { stay, previous }: LineUpCall,
  { status, eta, etd }: CallRecord,
  { from, to }: Period,
  now?: number,
): boolean {
  const meets = (...times: (string | undefined)[]): boolean => {
    const known = times.flatMap((time) => (time ? Date.parse(time) : []));
    return Math.min(...known) < to && Math.max(...known) >= from;
  };
  const isWaiting = (time: number): boolean =>
    status === 'EXPECTED' &&
    Date.parse(eta) < time &&
    time - Date.parse(eta) < LISTED_WHILE_OVERDUE;
  const stillThere =
    now !== undefined && (status === 'BERTHED' || isWaiting(now)) ? utcInstant(now) : undefined;
  return (
    meets(eta, stay?.berthing, stay?.departure ?? etd, stillThere) ||
    meets(previous?.berthing, previous?.departure)
  );
}

/** What was entered for the call, or else the inbound and outbound numbers of its DCSA messages. */
export function voyageOf({ voyageNumber }: CallRecord, sent: Voyage = {}): string | undefined {
  const numbers = new Set([
    sent.carrierImportVoyageNumber ?? sent.universalImportVoyageReference,
    sent.carrierExportVoyageNumber ?? sent.universalExportVoyageReference,
  ]);
  return voyageNumber ?? ([...numbers].filter(Boolean).join(' / ') || undefined);
}

/** The planned work, less any that falls after the vessel is known to have left. */
export function workedSlots({ call, planned }: EntrySource, slotMinutes: number): WorkedSlot[] {
  if (!planned || !(isOpen(call) || call.actualDeparture)) return [];
  const left = call.actualDeparture ? Date.parse(call.actualDeparture) : Infinity;
  return planned.cranes.map((count, slot) => {
    const from = +planned.handlingStart + slot * slotMinutes * MINUTE;
    const to = Math.min(from + slotMinutes * MINUTE, left);
    return { from, to, count, names: planned.craneNames?.[slot] ?? [] };
  });
}
