// Lists how a terminal's data has changed since a schedule was solved on it.
import type { RepeatingSpan, Terminal } from '../../solver/problem';
import { formatLocal, Grid } from '../../solver/rules/grid';
import { stepOf } from '../../solver/rules/places';
import { occurrencesOf } from '../../solver/rules/repeats';
import { Channel, DEPTH_TOLERANCE } from '../../solver/rules/tide';
import { callsEndOf, type Solved, type StoredAssignment } from '../schedules/stored-schedule';
import { LATENESS_FIELDS } from '../snapshots/late-ships';
import { isStored } from '../snapshots/solved-records';
import { pastChangeInWords } from '../storage/change-words';
import { changedFields } from '../storage/changes';
import { nonEmpty, without } from '../storage/fields';
import type { BerthRecord, CallRecord, CraneRecord, DowntimeRecord } from '../storage/records';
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
  const end = callsEndOf(solved);
  const zone = now.terminal.timeZone;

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
    const dated = isUndated ? { ...call, workReportedAt: undefined } : call;
    if (before) return withoutPlannedProgress(dated, before, planned.get(call.id), grid);
    const bears =
      call.status === 'BERTHED' || (call.status === 'EXPECTED' && Date.parse(call.eta) < end);
    return bears ? call : [];
  });

  const compared = (call: CallRecord): Compared => ({
    id: call.id,
    name: call.reference,
    carrier: carriers.has(call.id) ? carriers.get(call.id) : call.carrier,
    imo: call.vessel.imo,
    bearing: without(statedFields(call), 'actualCraneHours', 'punctuality', 'voyageNumber'),
  });
  const [was, is] = [
    equipmentWithin(grid, { ...records, terminal: problem.terminal }),
    equipmentWithin(grid, now),
  ];
  return [
    ...differences('TERMINAL', [was.terminal], [is.terminal], zone),
    ...tideDrift(problem.terminal, now.terminal, grid),
    ...differences('BERTH', was.berths, is.berths, zone),
    ...differences('CRANE', was.cranes, is.cranes, zone),
    ...differences('CALL', records.calls.map(compared), calls.map(compared), zone),
  ];
}

/** What bears on a horizon, of a terminal's own figures, its berths and its cranes. */
function equipmentWithin(
  grid: Grid,
  {
    terminal,
    berths,
    cranes,
  }: { terminal: Terminal; berths: BerthRecord[]; cranes: CraneRecord[] },
): { terminal: Compared; berths: Compared[]; cranes: Compared[] } {
  const {
    name,
    timeZone,
    profiles,
    craneUse = 'profiles',
    movementBans = [],
    ...figures
  } = terminal;
  // Spans compare by the times at which they hold, which for repeats depend on the time zone.
  const during = <S extends RepeatingSpan>(spans: S[], to = grid.time(grid.slots)): S[] =>
    spans
      .flatMap((span) =>
        occurrencesOf(span, timeZone, { from: grid.start, to }).map((times) => ({
          ...span,
          from: new Date(times.from).toJSON(),
          to: new Date(times.to).toJSON(),
          repeats: undefined,
          until: undefined,
        })),
      )
      .sort((a, b) => a.from.localeCompare(b.from) || a.to.localeCompare(b.to));
  const stored = (spans: DowntimeRecord[]): DowntimeRecord[] => during(spans.filter(isStored));
  const bearing = {
    ...without(figures, ...LATENESS_FIELDS),
    craneUse,
    profiles: nonEmpty(profiles),
    // A vessel may leave at the horizon's very end.
    movementBans: nonEmpty(during(movementBans, grid.time(grid.slots) + 1)),
    berths: [],
    cranes: [],
    tide: [],
  };
  return {
    terminal: { id: '', name, bearing },
    berths: berths.map((berth) => {
      return { ...berth, bearing: problemBerth({ ...berth, closures: stored(berth.closures) }) };
    }),
    cranes: cranes.map((crane) => {
      return { ...crane, bearing: problemCrane({ ...crane, outages: stored(crane.outages) }) };
    }),
  };
}

/** Whether a vessel took its planned berth within a slot of the planned time, and less than a bollard from the planned position. */
export function berthedAsPlanned(call: CallRecord, stay: StoredAssignment, grid: Grid): boolean {
  return (
    call.actualBerth === stay.berthName &&
    isNear(call.actualBerthing, stay.berthing, grid) &&
    metresOff(call, stay) < stepOf(stay.berth)
  );
}

/** How far a vessel lies from its planned position. One with none recorded is taken to have kept it. */
export function metresOff({ actualPosition }: CallRecord, stay: StoredAssignment): number {
  // The plan has already weighed a position that it was given, and may not have believed it.
  const isWeighed = stay.alongside && actualPosition === stay.call.actualPosition;
  if (actualPosition === undefined || stay.position === null || isWeighed) return 0;
  return Math.abs(actualPosition - stay.position);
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
  // Even a few metres may bring a vessel too close to the next.
  const { actualPosition } =
    call.status === 'DEPARTED' || metresOff(call, stay) === 0 ? before : call;
  return {
    ...call,
    status,
    actualBerth,
    actualPosition,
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

function differences(
  subject: keyof typeof LABELS,
  before: Compared[],
  after: Compared[],
  timeZone: string,
): Drift[] {
  const [was, is] = [before, after].map((list) => new Map(list.map((it) => [it.id, it])));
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
    const words = changes.map((change) => pastChangeInWords(change, timeZone)).join('; ');
    const fields = changes.map(({ field }) => field);
    return [{ ...about, action: 'CHANGED', fields, message: `${label}: ${words}.` }];
  });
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
