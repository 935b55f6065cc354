/** Lays what has happened on the quay over a plan, which knows only what was so when it was made. */
import type { Interval } from './interval';
import type { ChartPlan, ChartStay } from './plan';
import { describeStay } from './stay-words';
import type { Progress, StayRecord } from './timed-stay';
import type { Place } from './view';

/** A call as it stands now. Times are epoch milliseconds, and absent where none is recorded. */
export interface CallRecord {
  /** The plan's name for it, if the plan has it. */
  call: string;
  vessel: string;
  length?: number;
  state: StayRecord['state'];
  eta: number;
  etd: number;
  berth?: string;
  position?: number;
  berthing?: number;
  departure?: number;
  progress?: Progress;
}

/** A vessel that has berthed lies where and when it did, whether or not the plan has it. */
export function withRecords(plan: ChartPlan, records: CallRecord[], now: number): ChartPlan {
  const planned = new Map(plan.stays.map((stay) => [stay.call, stay]));
  const recorded = records.flatMap((record) => {
    const stay = recordedStay(plan, planned.get(record.call), record, now);
    return stay ? { ...stay, description: describeStay(stay, plan.timeZone) } : [];
  });
  if (recorded.length === 0) return plan;
  const stays = new Map([...planned, ...recorded.map((stay) => [stay.call, stay] as const)]);
  return { ...plan, stays: [...stays.values()].sort((a, b) => a.berthing - b.berthing) };
}

/** Undefined if the record adds nothing, or says too little to be drawn. */
function recordedStay(
  plan: ChartPlan,
  planned: ChartStay | undefined,
  record: CallRecord,
  now: number,
): ChartStay | undefined {
  const { call, vessel, length, state, eta, etd, progress } = record;
  if (state === 'expected') {
    return planned && eta !== planned.eta ? { ...planned, record: { state, eta } } : undefined;
  }
  if (state === 'cancelled') return planned && { ...planned, ...IDLE, record: { state } };

  const berth = record.berth ?? planned?.berth;
  const row = plan.berths.findIndex(({ name }) => name === berth);
  const since = record.berthing ?? planned?.berthing;
  if (berth === undefined || row < 0 || since === undefined) return undefined;
  const left = record.departure ?? Math.min(planned?.departure ?? etd, now);
  // A vessel may have come and gone ahead of its plan, with only its departure recorded.
  const berthing =
    state === 'sailed' && record.berthing === undefined
      ? Math.min(since, left - plan.slotMillis)
      : since;
  const departure = Math.max(
    state === 'sailed' ? left : Math.max(planned?.departure ?? -Infinity, now),
    berthing + (record.departure === undefined ? plan.slotMillis : 0),
  );
  const plannedPosition = berth === planned?.berth ? planned.position : undefined;
  const position = plan.berths[row].continuous && (record.position ?? plannedPosition);
  const place = { berth, position, from: berthing, to: departure };
  return {
    ...{ call, vessel, length, lane: 0, description: '', handlingStart: berthing, ...IDLE },
    ...planned,
    ...(state === 'sailed' && IDLE),
    ...{ berth, row, position, berthing, departure, eta, etd, anchored: [], pinned: false },
    record: {
      state,
      progress,
      planned: planned && placeIfElsewhere(planned, place, plan.slotMillis),
      unrecorded: (['berthing', 'departure'] as const).filter((time) => record[time] === undefined),
    },
  };
}

/** What only a stay that is still to be worked has. */
const IDLE = {
  cranes: [],
  pauses: [],
  held: [],
  anchored: [],
  pinned: false,
  overrunUntil: undefined,
} satisfies Partial<ChartStay>;

function placeIfElsewhere(planned: ChartStay, actual: Place, slot: number): Place | undefined {
  const { berth, position, length, berthing: from, departure: to } = planned;
  const isNear = (end: keyof Interval): boolean => Math.abs(actual[end] - { from, to }[end]) < slot;
  const asPlanned =
    berth === actual.berth && position === actual.position && isNear('from') && isNear('to');
  return asPlanned ? undefined : { berth, position, length, from, to };
}

/** A stay that has begun, or never will, cannot be planned elsewhere. */
export function isMovable({ record }: ChartStay): boolean {
  return !record || record.state === 'expected';
}
