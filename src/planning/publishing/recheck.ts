// Runs the checker on a stored schedule against the data as it is now.
import { isDeepStrictEqual } from 'node:util';
import { checkPlan } from '../../solver/check/check-plan';
import type { Violation } from '../../solver/check/violation';
import type { Call, Problem } from '../../solver/problem';
import { formatLocal, Grid, MINUTE } from '../../solver/rules/grid';
import { follows, staysOnGrid } from '../../solver/slotted-plan';
import { believedAt } from '../quay-state/doubts';
import {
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
import { berthedAsPlanned } from './drift';
import type { PresentData } from './present-data';

/** The rules that a stored schedule breaks under a terminal's data, as far as that is believed at a time. */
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
      if (stay || !isLeftAlongside(record, problem.calls)) strays.push(stray(record, stay, zone));
    } else if (stay) {
      calls.push(callToCheck(record, stay, asSolved.get(stay.reference)!));
      const { berth, berthing, handlingStart, departure, cranes } = stayOf(stay);
      assignments.push({
        call: record.reference,
        berth,
        berthing,
        handlingStart,
        departure,
        cranes,
      });
    } else if (record.pin && Date.parse(record.eta) < grid.time(grid.slots)) {
      calls.push(problemCall(record));
    }
  }
  const present = { ...problem, terminal: now.terminal, calls };
  return [
    ...strays,
    ...overstays(stays, problem, now, grid),
    ...checkPlan(present, { assignments }, rateOptionsOf(schedule)).violations,
  ];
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
  const unbound = { berths: undefined, pin: solved.pin && { ...solved.pin, berth: undefined } };
  return { ...worked, ...unbound, reference, departureDraft, alongside };
}

/** The solve knew of it and left it out, keeping its berth free. */
function isLeftAlongside(record: CallRecord, solved: Call[]): boolean {
  return solved.some(
    ({ reference, alongside }) =>
      reference === record.reference && alongside?.berth === record.actualBerth,
  );
}

function stray(call: CallRecord, stay: StoredAssignment | undefined, zone: string): Violation {
  const since = formatLocal(Date.parse(call.actualBerthing ?? call.eta), zone);
  const plan = stay
    ? `has it at ${stay.berthName} from ${formatLocal(+stay.berthing, zone)}`
    : 'does not serve it';
  const message = `${call.reference} has lain at ${call.actualBerth} since ${since}, but the plan ${plan}.`;
  return { rule: 'ALONGSIDE', calls: [call.reference], message };
}

/** A vessel that has left is no longer checked, but one that left late may have cost the next its time. */
function overstays(
  stored: StoredAssignment[],
  solved: Problem,
  { calls, terminal }: PresentData,
  grid: Grid,
): Violation[] {
  const records = new Map(calls.map((call) => [call.id, call]));
  const buffer = (terminal.bufferMinutes ?? 0) * MINUTE;
  const outlines = stored.map((stay) => ({ ...stayOf(stay), record: records.get(stay.callId) }));
  const stays = staysOnGrid(grid, solved.terminal.berths, outlines);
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
