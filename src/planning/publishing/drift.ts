// Lists how a terminal's data has changed since a schedule was solved on it.
import { isDeepStrictEqual } from 'node:util';
import type { Terminal } from '../../solver/problem';
import { formatLocal, Grid } from '../../solver/rules/grid';
import { Channel, DEPTH_TOLERANCE } from '../../solver/rules/tide';
import type { Solved, StoredAssignment } from '../schedules/stored-schedule';
import { isStored } from '../snapshots/solved-records';
import { changedFields, type FieldChange } from '../storage/changes';
import type { CallRecord, DowntimeRecord } from '../storage/records';
import { problemBerth, problemCrane, statedFields } from '../storage/to-problem';
import type { PresentData } from './present-data';

/** One way in which a terminal's data differs from what a schedule was solved on. */
export interface Drift {
  subject: 'TERMINAL' | 'TIDE' | 'BERTH' | 'CRANE' | 'CALL' | 'TIME';
  name: string;
  action: 'ADDED' | 'CHANGED' | 'REMOVED';
  fields: string[];
  message: string;
  /** Of a call: its present carrier, which may hear of it, and its vessel's IMO number. */
  carrier?: string;
  imo?: string;
}

const LABELS = { TERMINAL: 'Terminal', BERTH: 'Berth', CRANE: 'Crane', CALL: 'Call' };

/**
 * Compares the data itself, not the audit trail: so a change that was undone, or that lies beyond
 * the horizon, does not make a plan stale.
 */
export function driftOf(solved: Solved, stays: StoredAssignment[], now: PresentData): Drift[] {
  const { problem, records } = solved;
  const grid = new Grid(problem.horizon);
  const end = grid.time(grid.slots);
  const zone = now.terminal.timeZone;
  const downtime = (spans: DowntimeRecord[]): DowntimeRecord[] =>
    spans
      .filter(
        (span) => isStored(span) && Date.parse(span.to) > grid.start && Date.parse(span.from) < end,
      )
      .sort((a, b) => a.from.localeCompare(b.from) || a.to.localeCompare(b.to));

  const planned = new Map(stays.map((stay) => [stay.callId, stay]));
  const solvedCalls = new Map(records.calls.map((call) => [call.id, call]));
  const takenAsGone = records.assumptions?.departed ?? [];
  const carriers = new Map(now.calls.map(({ id, carrier }) => [id, carrier]));
  const calls = now.calls.flatMap((call) => {
    const before = solvedCalls.get(call.id);
    if (call.status === 'CANCELLED') return [];
    if (before && call.status === 'DEPARTED' && takenAsGone.includes(call.id)) return before;
    // Release 1.0 kept no time of a report, so a schedule of its making cannot differ in that.
    const isUndated = before?.workRemaining !== undefined && !before.workReportedAt;
    const compared = isUndated ? { ...call, workReportedAt: undefined } : call;
    if (before) return withoutPlannedProgress(compared, before, planned.get(call.id), grid);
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
      (berth) => ({
        id: berth.id,
        name: berth.name,
        bearing: problemBerth({ ...berth, closures: downtime(berth.closures) }),
      }),
      zone,
    ),
    ...differences(
      'CRANE',
      records.cranes,
      now.cranes,
      (crane) => ({
        id: crane.id,
        name: crane.name,
        bearing: problemCrane({ ...crane, outages: downtime(crane.outages) }),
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
        carrier: carriers.has(call.id) ? carriers.get(call.id) : call.carrier,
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

/** A vessel that berths, works and leaves as planned is no change: the plan foresaw it. */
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
  const { workRemaining, workReportedAt } = call.status === 'DEPARTED' ? before : call;
  return {
    ...call,
    status,
    actualBerth,
    actualBerthing,
    actualDeparture,
    workRemaining,
    workReportedAt,
  };
}

interface Compared extends Pick<Drift, 'name' | 'carrier' | 'imo'> {
  id: string;
  /** The fields that bear on the schedule. */
  bearing: object;
}

function differences<T>(
  subject: keyof typeof LABELS,
  before: T[],
  after: T[],
  view: (thing: T) => Compared,
  timeZone: string,
): Drift[] {
  const [was, is] = [before, after].map((list) => new Map(list.map(view).map((it) => [it.id, it])));
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((id): Drift[] => {
    const [old, now] = [was.get(id), is.get(id)];
    const { name, imo, carrier } = (now ?? old)!;
    const about = { subject, name, imo, carrier };
    const label = `${LABELS[subject]} ${name}`;
    if (!old) return [{ ...about, action: 'ADDED', fields: [], message: `${label} is new.` }];
    if (!now) {
      const gone = subject === 'CALL' ? 'cancelled or removed' : 'removed';
      return [{ ...about, action: 'REMOVED', fields: [], message: `${label} was ${gone}.` }];
    }
    const all = changedFields(old.bearing, now.bearing);
    // The new carrier reads this, and the old values are not for it.
    const changes = all.some(({ field }) => field === 'carrier') ? [{ field: 'carrier' }] : all;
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
    return old === undefined || now === undefined
      ? old !== now
      : Math.abs(old - now) > DEPTH_TOLERANCE;
  });
  if (differing.length === 0) return [];
  const [first, last] = [0, -1].map((at) => formatLocal(differing.at(at)!, after.timeZone));
  const message = `The tide differs ${first === last ? `at ${first}` : `from ${first} to ${last}`}.`;
  return [{ subject: 'TIDE', name: after.name, action: 'CHANGED', fields: ['tide'], message }];
}
