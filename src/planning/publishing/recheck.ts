// Runs the checker on a stored schedule against the data as it is now.
import { isDeepStrictEqual } from 'node:util';
import { checkPlan } from '../../solver/check/check-plan';
import type { Violation } from '../../solver/check/violation';
import type { Call, Problem } from '../../solver/problem';
import { formatLocal, Grid, MINUTE } from '../../solver/rules/grid';
import type { Stay } from '../../solver/schedule';
import { follows, type GridStay, sharePlace, staysOnGrid } from '../../solver/slotted-plan';
import { believedAt } from '../quay-state/doubts';
import {
  callsEndOf,
  handEditOf,
  rateOptionsOf,
  type Solved,
  stayOf,
  type StoredAssignment,
  type StoredPlan,
} from '../schedules/stored-schedule';
import { withWorkload } from '../snapshots/overrides';
import { without } from '../storage/fields';
import type { CallRecord } from '../storage/records';
import { problemCall } from '../storage/to-problem';
import { berthedAsPlanned, metresOff } from './drift';
import type { PresentData } from './present-data';

/**
 * The rules that a stored schedule breaks under a terminal's data, as far as that is believed at a
 * time. What a planner has broken knowingly does not count, unless it is now broken in another way.
 */
export function recheck(
  { schedule, stays, solved }: StoredPlan,
  data: PresentData,
  time: number,
): Violation[] {
  const { problem } = solved;
  const now = { ...data, calls: believedCalls(solved, data.calls, time) };
  const asSolved = new Map(problem.calls.map((call) => [call.reference, call]));
  const grid = new Grid(problem.horizon);
  const zone = now.terminal.timeZone;
  const berthNames = new Map(now.berths.map(({ id, name }) => [id, name]));
  const planned = new Map(stays.map((stay) => [stay.callId, stay]));
  const strays: Violation[] = [];
  const calls: Call[] = [];
  const assignments = [];

  for (const record of now.calls) {
    if (record.status === 'DEPARTED' || record.status === 'CANCELLED') continue;
    const stored = planned.get(record.id);
    const stay = stored && {
      ...stored,
      berthName: berthNames.get(stored.berthId) ?? stored.berthName,
    };
    if (record.status === 'BERTHED' && !(stay && berthedAsPlanned(record, stay, grid))) {
      if (stay || !isLeftAlongside(record, solved)) strays.push(stray(record, stay, zone));
    } else if (stay) {
      calls.push(callToCheck(record, stay, asSolved.get(stay.reference)!));
      const { berth, position, berthing, handlingStart, departure, cranes } = stayOf(stay);
      assignments.push({
        call: record.reference,
        berth,
        position,
        berthing,
        handlingStart,
        departure,
        cranes,
      });
    } else if (record.pin && Date.parse(record.eta) < callsEndOf(solved)) {
      calls.push(problemCall(record));
    }
  }
  const present = { ...problem, terminal: now.terminal, calls };
  const lying = staysAsRecorded(stays, problem, now.calls, grid);
  const excused = handEditOf(schedule)?.violations ?? [];
  return [
    ...strays,
    ...[...overstays(lying, now, grid), ...encroachments(lying, problem, grid)].filter(
      (clash) => !isExcusedClash(clash, excused, lying, grid),
    ),
    ...checkPlan(present, { assignments }, rateOptionsOf(schedule)).violations.filter(
      ({ message }) => !excused.some((known) => known.message === message),
    ),
  ];
}

/** Two vessels that were laid together by hand are told of in other words once one has berthed. That is no news while both keep to the plan. */
function isExcusedClash(
  { calls }: Violation,
  excused: Violation[],
  stays: RecordedStay[],
  grid: Grid,
): boolean {
  const keepsToPlan = ({ stay: { record, stored } }: RecordedStay): boolean =>
    !record ||
    !calls.includes(record.reference) ||
    (metresOff(record, stored) === 0 &&
      record.vessel.length === stored.call.vessel.length &&
      !(Date.parse(record.actualDeparture ?? '') >= +stored.departure + grid.slotMillis));
  return (
    excused.some(
      (known) => known.rule === 'BERTH' && calls.every((call) => known.calls.includes(call)),
    ) && stays.every(keepsToPlan)
  );
}

/**
 * What the solve assumed of a call holds while the record is unchanged. So does taking a vessel as
 * gone, a date as mistyped or a pin as broken, for as long as the same berthing, ETA or pin is recorded.
 */
function believedCalls({ records }: Solved, calls: CallRecord[], time: number): CallRecord[] {
  const { assumptions } = records;
  const solvedAt = assumptions ? Date.parse(assumptions.now) : time;
  const solvedCalls = new Map(records.calls.map((call) => [call.id, call]));
  return calls.flatMap((call) => {
    const before = solvedCalls.get(call.id);
    const wasKeptOut =
      assumptions && (call.id in assumptions.leftOut || assumptions.departed.includes(call.id));
    const arrival = (record?: CallRecord): string | undefined =>
      record?.actualBerthing ?? record?.eta;
    if (wasKeptOut && arrival(before) === arrival(call)) return [];
    const isReleased =
      assumptions?.releasedPins?.includes(call.id) && isDeepStrictEqual(before?.pin, call.pin);
    const known = before?.version === call.version ? solvedAt : Math.max(time, solvedAt);
    return believedAt(isReleased ? without(call, 'pin') : call, known);
  });
}

/** Once a vessel has come as planned, its ETA and the like can no longer stand in the way. */
function callToCheck(record: CallRecord, stay: StoredAssignment, solved: Call): Call {
  if (record.status !== 'BERTHED') return problemCall(record);
  const { reference, workload, departureDraft } = record;
  // A report says what is left, whatever the workload becomes.
  const worked =
    record.workRemaining === undefined ? withWorkload(solved, workload) : { ...solved, workload };
  const alongside = worked.alongside && { ...worked.alongside, berth: stay.berthName };
  const unbound = {
    berths: undefined,
    pin: solved.pin && { ...solved.pin, berth: undefined, position: undefined },
  };
  return { ...worked, ...unbound, reference, departureDraft, alongside };
}

/** The solve knew of it and left it out, keeping its place free. */
function isLeftAlongside(record: CallRecord, { problem, records }: Solved): boolean {
  const before = records.calls.find(({ id }) => id === record.id);
  return problem.calls.some(
    ({ reference, alongside }) =>
      reference === record.reference &&
      alongside?.berth === record.actualBerth &&
      [alongside?.position, before?.actualPosition].includes(record.actualPosition),
  );
}

function stray(call: CallRecord, stay: StoredAssignment | undefined, zone: string): Violation {
  const since = formatLocal(Date.parse(call.actualBerthing ?? call.eta), zone);
  const place = (berth?: string, position?: number | null): string =>
    typeof position === 'number' ? `${berth} (${position} m)` : `${berth}`;
  const plan = stay
    ? `has it at ${place(stay.berthName, stay.position)} from ${formatLocal(+stay.berthing, zone)}`
    : 'does not serve it';
  const message = `${call.reference} has lain at ${place(call.actualBerth, call.actualPosition)} since ${since}, but the plan ${plan}.`;
  return { rule: 'ALONGSIDE', calls: [call.reference], message };
}

type RecordedStay = GridStay<Stay & { stored: StoredAssignment; record?: CallRecord }>;

/** The planned stays, each along the stretch that its vessel is recorded to have taken. */
function staysAsRecorded(
  stays: StoredAssignment[],
  solved: Problem,
  calls: CallRecord[],
  grid: Grid,
): RecordedStay[] {
  const records = new Map(calls.map((call) => [call.id, call]));
  const outlines = stays.map((stored) => {
    const record = records.get(stored.callId);
    const isOff = record && metresOff(record, stored) > 0;
    return { ...stayOf(stored), ...(isOff && { position: record.actualPosition }), stored, record };
  });
  const lengthOf = ({ record, stored }: RecordedStay['stay']): number | undefined =>
    record?.vessel.length ?? stored.length ?? undefined;
  return staysOnGrid(grid, solved.terminal.berths, outlines, lengthOf);
}

/** The checker has a vessel that came as planned where the plan put it. It may be a little further on, or longer. */
function encroachments(stays: RecordedStay[], { terminal }: Problem, grid: Grid): Violation[] {
  const buffer = grid.slotsFor(terminal.bufferMinutes ?? 0) * grid.slotMillis;
  return stays.flatMap((lying) => {
    const { record, stored, berth } = lying.stay;
    if (record?.status !== 'BERTHED' || stored.position === null) return [];
    if (!berthedAsPlanned({ ...record, actualBerth: berth }, stored, grid)) return [];
    return stays.flatMap((other): Violation[] => {
      const due = other.stay.record;
      const isMeanwhile = other.times.berthing < lying.times.departure + buffer;
      if (due?.status !== 'EXPECTED' || !isMeanwhile || !sharePlace(other, lying)) return [];
      const [taken, wanted] = [lying, other].map(
        ({ stretch }) => `from ${stretch.from} to ${stretch.to} m`,
      );
      const message = `${record.reference} lies at ${berth} ${taken}, too close to ${due.reference}, which is to lie ${wanted}.`;
      return [{ rule: 'BERTH', calls: [record.reference, due.reference], message }];
    });
  });
}

/** A vessel that has left is no longer checked, but one that left late may have cost the next its time. */
function overstays(stays: RecordedStay[], { terminal }: PresentData, grid: Grid): Violation[] {
  const buffer = (terminal.bufferMinutes ?? 0) * MINUTE;
  return stays.flatMap((earlier) => {
    const { record: gone, berth } = earlier.stay;
    if (!gone?.actualDeparture) return [];
    const free = Date.parse(gone.actualDeparture) + buffer;
    return stays.flatMap((next): Violation[] => {
      const [due, { berthing }] = [next.stay.record, next.times];
      if (
        due?.status !== 'EXPECTED' ||
        !follows(next, earlier) ||
        free - berthing < grid.slotMillis
      )
        return [];
      const [planned, until] = [berthing, free].map((time) => formatLocal(time, terminal.timeZone));
      const message = `${due.reference} is to berth at ${planned}, but ${gone.reference} held ${berth} until ${until}.`;
      return [{ rule: 'BERTH', calls: [gone.reference, due.reference], message }];
    });
  });
}
