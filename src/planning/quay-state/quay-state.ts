// The one place that works out the state of a quay at a given time: which vessels lie where, with how
// much work left, and which are still to come. It goes by what was recorded and what was published,
// and its findings say what it had to assume.
import type { Call, Span } from '../../solver/problem';
import { listed } from '../../solver/result/words';
import { lashingMinutesOf } from '../../solver/rules/berths';
import { formatInstant, formatLocal, Grid, HOUR, MINUTE } from '../../solver/rules/grid';
import { plannedRateOf } from '../../solver/rules/rate';
import { deeperDraftOf } from '../../solver/rules/tide';
import { openingOf, rateOptionsOf, type StoredPlan } from '../schedules/stored-schedule';
import { type CallRecord, isOpen } from '../storage/records';
import { problemCall } from '../storage/to-problem';
import { believedAt, farOffCalls, findDoubts, hasActualAfter, type Viewpoint } from './doubts';
import type { Assumptions, Finding, WorkLeft } from './findings';
import { estimateWork, type Moment, type PlannedStay } from './work-left';

/** After this long without a report, an estimate of the work left may well be an hour out. */
const REPORT_LIFE = 6 * HOUR;
/** A berthing may take this long to be recorded before anyone need look. */
const ARRIVAL_GRACE = HOUR;

/** A call that has berthed or left, as evidence of who has used a berth. */
export interface BerthUse extends Pick<
  CallRecord,
  'id' | 'reference' | 'status' | 'actualBerth' | 'actualBerthing' | 'actualDeparture'
> {
  vessel: { imo?: string };
}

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
  buffers: (Span & { berth: string })[];
  findings: Finding[];
}

export function quayStateOf(records: QuayRecords): QuayState {
  const { now, isReplan } = records;
  const stays = plannedStays(records);
  // A departed call may name no berth, and so cannot be put back alongside.
  const believed = records.calls.map((stored): CallRecord => {
    const call = believedAt(stored, now);
    if (call.status !== 'BERTHED') return call;
    const known = [...records.berthNames.values()].find((name) => name === call.actualBerth);
    const actualBerth = known ?? stays.get(call.id)?.berth;
    return actualBerth ? { ...call, actualBerth } : { ...call, status: 'EXPECTED' };
  });
  const farOff = farOffCalls(believed, records);
  const open = believed.filter((call) => isOpen(call) && !farOff.has(call.id));
  const uses = [...records.departed, ...open.filter(({ status }) => status === 'BERTHED')];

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
    const estimate = estimateWork(record, stay, records);
    const later = laterUses(record, uses, stays, records);
    const proof = later.find(
      (use) => use.isProof || estimate.workEnd <= (isReplan ? now : use.time),
    );
    if (proof) {
      departed.push(record.id);
      findings.push(assumedDeparted(record, proof));
      continue;
    }
    findings.push(...later.slice(0, 1).map((use) => sharedBerth(record, use)));
    calls.push(isReplan ? estimate.call : problemCall(record));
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
    buffers: isReplan ? buffersLeft(records, stays) : [],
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

type PlannedStays = Map<string, PlannedStay & { berth?: string }>;

/** The stays of the plan in force, by call id, at their berths' present names. */
function plannedStays({ planInForce, berthNames }: QuayRecords): PlannedStays {
  if (!planInForce) return new Map();
  const { schedule, stays, solved } = planInForce;
  const { horizon, terminal, calls } = solved.problem;
  const grid = new Grid(horizon);
  const opening = openingOf(solved.problem);
  const asSolved = new Map(calls.map((call) => [call.reference, call]));
  return new Map(
    stays.map((stay) => {
      const call = asSolved.get(stay.reference)!;
      const lashing = grid.slotsFor(lashingMinutesOf(call, terminal)) * grid.slotMillis;
      const planned = {
        record: stay.call,
        berth: berthNames.get(stay.berthId),
        alongside: stay.alongside,
        berthing: +stay.berthing,
        handlingStart: +stay.handlingStart,
        cranes: stay.cranes,
        slotMillis: grid.slotMillis,
        rate: plannedRateOf(call, terminal, rateOptionsOf(schedule)),
        lashingEnd: +stay.handlingEnd + lashing,
        departure: +stay.departure,
        opening,
        workLeft: solved.records.assumptions?.workLeft[stay.callId],
      };
      return [stay.callId, planned];
    }),
  );
}

/** A sign that a vessel which is recorded as alongside may have gone. */
interface LaterUse {
  other: BerthUse;
  time: number;
  /** If not, the other record may as well be the wrong one, and the vessel stays until its work is done. */
  isProof: boolean;
  /** What the other call did, in words that read on from its name. */
  event: string;
}

/** What other calls have done, at a vessel's berth or with the same vessel, since the last word of it. */
function laterUses(
  call: CallRecord,
  uses: BerthUse[],
  stays: PlannedStays,
  { now, imported, timeZone }: QuayRecords,
): LaterUse[] {
  const reportedAt = Date.parse(call.workReportedAt ?? '');
  const lastWord = Math.max(
    Date.parse(call.actualBerthing!),
    reportedAt <= now ? reportedAt : -Infinity,
    // Vessels that a file has alongside were all there at its start.
    imported && Date.parse(call.actualBerthing!) <= imported.start ? imported.start : -Infinity,
  );
  const later = uses.flatMap((other): LaterUse[] => {
    const time = Date.parse(other.actualBerthing ?? other.actualDeparture ?? '');
    if (other.id === call.id || !(time > lastWord && time <= now)) return [];
    const at = formatLocal(time, timeZone);
    const hasLeft = other.status === 'DEPARTED';
    if (other.actualBerthing && call.vessel.imo && other.vessel.imo === call.vessel.imo) {
      return [
        {
          other,
          time,
          isProof: false,
          event: `is a call of the same vessel, and berthed at ${at}`,
        },
      ];
    }
    if ((other.actualBerth ?? plannedBerthOf(other, stays, call)) !== call.actualBerth) return [];
    const event = other.actualBerthing
      ? `berthed there at ${at}${hasLeft ? ', and has left' : ''}`
      : `left from there at ${at}`;
    // A call that was only closed, with no time of departure, may never have berthed as recorded.
    const isProof = Boolean(other.actualBerth && other.actualBerthing && other.actualDeparture);
    return [{ other, time, isProof, event }];
  });
  return later.sort((a, b) => a.time - b.time);
}

/**
 * For a call that left from a berth which nobody recorded: the one that was planned for it after
 * `earlier` had berthed. One that left too soon for that stay had been lying elsewhere all along.
 */
function plannedBerthOf(
  { id, actualDeparture }: BerthUse,
  stays: PlannedStays,
  earlier: CallRecord,
): string | undefined {
  const stay = stays.get(id);
  if (!stay || stay.berthing <= Date.parse(earlier.actualBerthing!)) return undefined;
  return Date.parse(actualDeparture ?? '') >= (stay.berthing + stay.departure) / 2
    ? stay.berth
    : undefined;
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
  const depths = [terminal.channelDepth, ...terminal.berths.map(({ depth }) => depth)];
  const lacking = calls.filter((call) => deeperDraftOf(call) === undefined);
  if (lacking.length === 0 || depths.every((depth) => depth === undefined)) return [];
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

/** A departed call is no longer in the problem, so what is left of its buffer has to be held apart. */
function buffersLeft(
  { departed, now, terminal }: QuayRecords,
  stays: PlannedStays,
): QuayState['buffers'] {
  const buffer = (terminal.bufferMinutes ?? 0) * MINUTE;
  return departed.flatMap(({ id, actualBerth, actualDeparture }) => {
    const berth = actualBerth ?? stays.get(id)?.berth;
    const left = Date.parse(actualDeparture ?? '');
    if (!berth || !(left + buffer > now)) return [];
    const [from, to] = [left, left + buffer].map((time) => formatInstant(time, terminal.timeZone));
    return [{ berth, from, to }];
  });
}
