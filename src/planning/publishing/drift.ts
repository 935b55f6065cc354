import { isDeepStrictEqual } from 'node:util';
import type { Span, Terminal } from '../../solver/problem';
import { formatLocal, Grid } from '../../solver/rules/grid';
import { Channel } from '../../solver/rules/tide';
import { TOLERANCE } from '../../solver/rules/tolerance';
import { changedFields, type FieldChange } from '../storage/changes';
import type { CallRecord, DowntimeRecord } from '../storage/records';
import { statedFields } from '../storage/to-problem';
import type { PresentData } from './present-data';
import { isStored } from '../snapshots/solved-records';
import type { Solved, StoredAssignment } from '../schedules/stored-schedule';

/** One way in which a terminal's data differs from what a schedule was solved on. */
export interface Drift {
  subject: 'TERMINAL' | 'TIDE' | 'BERTH' | 'CRANE' | 'CALL';
  name: string;
  action: 'ADDED' | 'CHANGED' | 'REMOVED';
  fields: string[];
  message: string;
  /** Of a call: its carrier, which may hear of it, and its vessel's IMO number. */
  carrier?: string;
  imo?: string;
}

const LABELS = { TERMINAL: 'Terminal', TIDE: 'Tide', BERTH: 'Berth', CRANE: 'Crane', CALL: 'Call' };

/**
 * Compares the data itself, not the audit trail: so a change that was undone, or that lies beyond
 * the horizon, does not make a plan stale.
 */
export function driftOf(solved: Solved, stays: StoredAssignment[], now: PresentData): Drift[] {
  const { problem, records } = solved;
  const grid = new Grid(problem.horizon);
  const end = grid.time(grid.slots);
  const zone = now.terminal.timeZone;
  const downtime = (spans: DowntimeRecord[]): Span[] =>
    spans
      .filter(
        (span) => isStored(span) && Date.parse(span.to) > grid.start && Date.parse(span.from) < end,
      )
      .map(({ from, to }) => ({ from, to }))
      .sort((a, b) => a.from.localeCompare(b.from) || a.to.localeCompare(b.to));

  const planned = new Map(stays.map((stay) => [stay.callId, stay]));
  const solvedCalls = new Map(records.calls.map((call) => [call.id, call]));
  const calls = now.calls.flatMap((call) => {
    const before = solvedCalls.get(call.id);
    if (call.status === 'CANCELLED') return [];
    if (before) return withoutPlannedProgress(call, before, planned.get(call.id), grid);
    const bears =
      call.status === 'BERTHED' || (call.status === 'EXPECTED' && Date.parse(call.eta) < end);
    return bears ? call : [];
  });

  const figures = ({
    name,
    ...terminal
  }: Terminal): { id: string; name: string; bearing: object } => {
    const profiles = terminal.profiles?.length ? terminal.profiles : undefined;
    return {
      id: '',
      name,
      bearing: { ...terminal, profiles, timeZone: '', berths: [], cranes: [], tide: [] },
    };
  };
  return [
    ...differences('TERMINAL', [problem.terminal], [now.terminal], figures, zone),
    ...tideDrift(problem.terminal, now.terminal, grid),
    ...differences(
      'BERTH',
      records.berths,
      now.berths,
      ({ id, name, length, depth, closures }) => ({
        id,
        name,
        bearing: { name, length, depth, closures: downtime(closures) },
      }),
      zone,
    ),
    ...differences(
      'CRANE',
      records.cranes,
      now.cranes,
      ({ id, name, outages }) => ({
        id,
        name,
        bearing: { name, outages: downtime(outages) },
      }),
      zone,
    ),
    ...differences(
      'CALL',
      records.calls,
      calls,
      (call) => ({
        id: call.id,
        name: call.reference,
        carrier: call.carrier,
        imo: call.vessel.imo,
        bearing: { ...statedFields(call), actualCraneHours: undefined },
      }),
      zone,
    ),
  ];
}

/** Whether a vessel took its planned berth, within a slot of the planned time. */
export function berthedAsPlanned(call: CallRecord, stay: StoredAssignment, grid: Grid): boolean {
  return call.actualBerth === stay.berthName && isNear(call.actualBerthing, stay.berthing, grid);
}

function isNear(actual: string | undefined, planned: Date, grid: Grid): boolean {
  return actual !== undefined && Math.abs(Date.parse(actual) - +planned) < grid.slotMillis;
}

/** A vessel that berths, works and leaves as planned is the plan coming true, not a change. */
function withoutPlannedProgress(
  call: CallRecord,
  before: CallRecord,
  stay: StoredAssignment | undefined,
  grid: Grid,
): CallRecord {
  if (!stay) return call;
  const asPlanned =
    call.status === 'DEPARTED'
      ? isNear(call.actualDeparture, stay.departure, grid)
      : call.status === 'BERTHED' && berthedAsPlanned(call, stay, grid);
  if (!asPlanned) return call;
  const { status, actualBerth, actualBerthing, actualDeparture } = before;
  const workRemaining = call.status === 'DEPARTED' ? before.workRemaining : call.workRemaining;
  return { ...call, status, actualBerth, actualBerthing, actualDeparture, workRemaining };
}

interface Compared extends Pick<Drift, 'name' | 'carrier' | 'imo'> {
  id: string;
  /** The fields that bear on the schedule. */
  bearing: object;
}

function differences<T>(
  subject: Drift['subject'],
  before: T[],
  after: T[],
  view: (thing: T) => Compared,
  timeZone: string,
): Drift[] {
  const [was, is] = [before, after].map((list) => new Map(list.map(view).map((it) => [it.id, it])));
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((id): Drift[] => {
    const [old, now] = [was.get(id), is.get(id)];
    const { name, imo } = (now ?? old)!;
    // The old values are the old carrier's to read, and it is that carrier's stay that they concern.
    const about = { subject, name, imo, carrier: (old ?? now)!.carrier };
    const label = `${LABELS[subject]} ${name}`;
    if (!old) return [{ ...about, action: 'ADDED', fields: [], message: `${label} is new.` }];
    if (!now) {
      const gone = subject === 'CALL' ? 'cancelled or removed' : 'removed';
      return [{ ...about, action: 'REMOVED', fields: [], message: `${label} was ${gone}.` }];
    }
    const handedOver = old.carrier !== now.carrier;
    const changes = handedOver ? [{ field: 'carrier' }] : changedFields(old.bearing, now.bearing);
    if (changes.length === 0) return [];
    const words = changes.map((change) => inWords(change, timeZone)).join('; ');
    const fields = changes.map(({ field }) => field);
    return [{ ...about, action: 'CHANGED', fields, message: `${label}: ${words}.` }];
  });
}

function inWords({ field, before, after }: FieldChange, timeZone: string): string {
  const [was, is] = [before, after].map((value) => {
    if (typeof value === 'number') return String(value);
    if (typeof value !== 'string') return value === undefined ? 'not set' : undefined;
    return /^\d{4}-\d\d-\d\dT.*Z$/.test(value) ? formatLocal(Date.parse(value), timeZone) : value;
  });
  const plain = was && is && !isDeepStrictEqual(before, after);
  return plain ? `${field} was ${was} and is ${is}` : `${field} changed`;
}

/** Vessels move only on slot boundaries, so the tide counts only there. */
function tideDrift(before: Terminal, after: Terminal, grid: Grid): Drift[] {
  const [was, is] = [new Channel(before), new Channel(after)];
  const times = Array.from({ length: grid.slots + 1 }, (_, boundary) => grid.time(boundary));
  const differing = times.filter((time) => {
    const [old, now] = [was.tideAt(time), is.tideAt(time)];
    return old === undefined || now === undefined ? old !== now : Math.abs(old - now) > TOLERANCE;
  });
  if (differing.length === 0) return [];
  const [first, last] = [0, -1].map((at) => formatLocal(differing.at(at)!, after.timeZone));
  const message = `The tide differs ${first === last ? `at ${first}` : `from ${first} to ${last}`}.`;
  return [{ subject: 'TIDE', name: after.name, action: 'CHANGED', fields: ['tide'], message }];
}
