// The one place that works out the state of a quay at a given time: which vessels lie where, with how
// much work left, and which are still to come. It goes by what was recorded and what was published,
// and its findings say what it had to assume.
import type { Call, Closure } from '../../solver/problem';
import { listed } from '../../solver/result/words';
import { statesDepth } from '../../solver/rules/berths';
import { formatLocal, HOUR } from '../../solver/rules/grid';
import { deeperDraftOf } from '../../solver/rules/tide';
import type { StoredPlan } from '../schedules/stored-schedule';
import { type CallRecord, isOpen } from '../storage/records';
import { problemCall } from '../storage/to-problem';
import { type BerthUse, buffersLeft, type LaterUse, laterUses } from './berth-uses';
import { believedAt, farOffCalls, findDoubts, hasActualAfter, type Viewpoint } from './doubts';
import type { Assumptions, Finding, WorkLeft } from './findings';
import { plannedPositions, type PlannedStay, plannedStays } from './planned-stays';
import { atPlace, type Place, placeFindings, placeVessels, unrecordedPositions } from './positions';
import { estimateWork, type Moment } from './work-left';

/** After this long without a report, an estimate of the work left may well be an hour out. */
const REPORT_LIFE = 6 * HOUR;
/** A berthing may take this long to be recorded before anyone need look. */
const ARRIVAL_GRACE = HOUR;

export interface QuayRecords extends Moment, Viewpoint {
  /** Whether planning starts from `now`. If not, work does not age and nothing is overdue. */
  isReplan: boolean;
  /** The calls that may be open at `now`. */
  calls: CallRecord[];
  /** The calls that have left lately, or since a vessel that is still open berthed. */
  departed: BerthUse[];
  planInForce?: StoredPlan;
  /** By id, since a plan knows its berths by the names that they had. */
  berthNames: Map<string, string>;
}

export interface QuayState extends Omit<Assumptions, 'releasedPins' | 'warnings'> {
  /** The calls to plan, as the solver is to see them. */
  calls: Call[];
  /** What is left of the buffers behind vessels that have just gone, by berth. */
  buffers: (Closure & { berth: string })[];
  /** By call id, for each vessel that is recorded or believed to lie at a continuous berth. */
  places: Map<string, Place>;
  findings: Finding[];
}

export function quayStateOf(records: QuayRecords): QuayState {
  const { now, isReplan, terminal, planInForce, berthNames } = records;
  const stays = plannedStays(planInForce, berthNames);
  const positions = plannedPositions(planInForce, berthNames);
  // A departed call may name no berth, and so cannot be put back alongside.
  const believed = records.calls.map((stored): CallRecord => {
    const call = believedAt(stored, now);
    if (call.status !== 'BERTHED') return call;
    const known = [...berthNames.values()].find((name) => name === call.actualBerth);
    const actualBerth = known ?? stays.get(call.id)?.berth;
    return actualBerth ? { ...call, actualBerth } : { ...call, status: 'EXPECTED' };
  });
  const farOff = farOffCalls(believed, records);
  const open = believed.filter((call) => isOpen(call) && !farOff.has(call.id));
  const lying = open.filter(({ status }) => status === 'BERTHED');
  const uses = [...records.departed, ...lying];
  const places = placeVessels(
    believed.filter(({ status }, at) => [status, records.calls[at].status].includes('BERTHED')),
    open.filter(({ status }) => status === 'EXPECTED'),
    terminal,
    positions,
  );

  const calls: Call[] = [];
  const departed: string[] = [];
  const workLeft: Record<string, WorkLeft> = {};
  const findings: Finding[] = [];
  for (const record of open) {
    const stay = stays.get(record.id);
    if (record.status === 'EXPECTED') {
      calls.push(problemCall(record));
      findings.push(...(isReplan ? overdueArrival(record, stay, records) : []));
      continue;
    }
    const placed = atPlace(record, places.get(record.id), terminal);
    const estimate = estimateWork(placed, stay, records);
    const later = laterUses(record, uses, { stays, positions }, records);
    const proof = later.find(
      (use) => use.isProof || estimate.workEnd <= (isReplan ? now : use.time),
    );
    if (proof) {
      departed.push(record.id);
      findings.push(assumedDeparted(record, proof));
      continue;
    }
    findings.push(...later.slice(0, 1).map((use) => sharedBerth(record, use)));
    findings.push(...placeFindings(record, places.get(record.id)));
    calls.push(isReplan ? estimate.call : problemCall(placed));
    if (isReplan) workLeft[record.id] = estimate.workLeft;
    findings.push(...(isReplan ? unconfirmedWork(record, estimate.workLeft, records) : []));
  }

  // A call with an actual time that is still to come needs that put right before anything else.
  const premature = new Set(
    records.calls.filter((call) => hasActualAfter(call, now)).map(({ id }) => id),
  );
  const planned = open.filter(({ id }) => !departed.includes(id));
  return {
    now: new Date(now).toJSON(),
    calls,
    leftOut: Object.fromEntries(farOff),
    departed,
    workLeft,
    positions: unrecordedPositions(lying, records.departed, {
      places,
      planned: positions,
      berthNames,
    }),
    places,
    buffers: isReplan ? buffersLeft(records.departed, { stays, positions }, terminal, now) : [],
    findings: [
      ...findDoubts(
        records.calls.filter(({ id }) => !departed.includes(id)),
        farOff,
        records,
      ),
      ...findings.filter(
        ({ kind, callIds }) => !kind.startsWith('OVERDUE') || !premature.has(callIds[0]),
      ),
      ...missingDrafts(planned, records),
    ],
  };
}

function assumedDeparted(
  { id, reference, actualBerth }: CallRecord,
  { other, event }: LaterUse,
): Finding {
  return {
    kind: 'ASSUMED_DEPARTED',
    callIds: [id, other.id],
    message: `${reference} has no recorded departure from ${actualBerth}, but ${other.reference} ${event}. It is taken as gone.`,
    remedy: 'Record its departure, or close the call.',
  };
}

function sharedBerth(
  { id, reference, actualBerth }: CallRecord,
  { other, event }: LaterUse,
): Finding {
  return {
    kind: 'DOUBTFUL_RECORD',
    callIds: [id, other.id],
    message: `${reference} should still have work left at ${actualBerth}, but ${other.reference} ${event}. It is taken to be there until that work is done.`,
    remedy: 'Record its departure, or correct the other call’s berth or times.',
  };
}

/** A vessel that waits its turn at anchor is not overdue until its planned berthing or its ETD passes. */
function overdueArrival(
  { id, reference, eta, etd }: CallRecord,
  stay: PlannedStay | undefined,
  { now, timeZone }: QuayRecords,
): Finding[] {
  const due = Math.max(Date.parse(eta), stay?.berthing ?? -Infinity);
  const [missed, time] =
    Date.parse(etd) + ARRIVAL_GRACE <= now
      ? ['its ETD was', Date.parse(etd)]
      : [due === stay?.berthing ? 'it was to berth at' : 'its ETA was', due];
  if (time + ARRIVAL_GRACE > now) return [];
  return [
    {
      kind: 'OVERDUE_ARRIVAL',
      callIds: [id],
      message: `${reference} is overdue: ${missed} ${formatLocal(time, timeZone)}, and no berthing is recorded. It is planned as still waiting.`,
      remedy: 'Record its berthing, give it a new ETA, or close the call.',
    },
  ];
}

function unconfirmedWork(
  { id, reference, actualBerth, workRemaining }: CallRecord,
  { amount, countedFrom, overdueSince }: WorkLeft,
  { now, timeZone }: QuayRecords,
): Finding[] {
  const local = (time: string): string => formatLocal(Date.parse(time), timeZone);
  if (overdueSince) {
    return [
      {
        kind: 'OVERDUE_DEPARTURE',
        callIds: [id],
        message: `${reference} is overdue: it should have left ${actualBerth} at ${local(overdueSince)}, and no departure is recorded. It is taken to stay for its lashing and its tide.`,
        remedy: 'Record its departure, or report the work that is left.',
      },
    ];
  }
  if (amount === 0 || now - Date.parse(countedFrom) < REPORT_LIFE) return [];
  const last = workRemaining === undefined ? 'it berthed at' : 'the one of';
  return [
    {
      kind: 'OLD_REPORT',
      callIds: [id],
      message: `${reference} has had no report of its work since ${last} ${local(countedFrom)}. The work left is estimated at ${Math.ceil(amount)}.`,
      remedy: 'Report the work that is left.',
    },
  ];
}

/** Without a draft no depth limits a call, which would otherwise go unnoticed. */
function missingDrafts(calls: CallRecord[], { terminal }: QuayRecords): Finding[] {
  const lacking = calls.filter((call) => deeperDraftOf(call) === undefined);
  if (lacking.length === 0 || !statesDepth(terminal)) return [];
  const names = listed(lacking.map(({ reference }) => reference));
  return [
    {
      kind: 'MISSING_DRAFT',
      callIds: lacking.map(({ id }) => id),
      message: `No draft is given for ${names}, so neither the tide nor a berth’s depth limits ${lacking.length > 1 ? 'them' : 'it'}.`,
      remedy: 'Give each call its arrival draft.',
    },
  ];
}
