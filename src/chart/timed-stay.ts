/** One stay as the chart reads it: its times as numbers, its waits by cause, and its pauses. */
import type { CraneUse, Instant, PreferredPlace, Span } from '../solver/problem';
import type { Grid } from '../solver/rules/grid';
import type { GridStay, StayOutline } from '../solver/slotted-plan';
import { toInterval, type Interval } from './interval';
import type { Place } from './view';

/** The causes of a wait that have marks of their own, as the legend and the tooltips name them. */
export const MARKED_CAUSES = {
  tide: { cause: 'TIDE', waiting: 'Waiting for tide', held: 'Held for tide', why: 'for the tide' },
  ban: { cause: 'BAN', waiting: 'Waiting out a ban', held: 'Held by a ban', why: 'by a ban' },
  movements: {
    cause: 'MOVEMENTS',
    waiting: 'Waiting its turn to move',
    held: 'Held for its turn',
    why: 'for its turn to move',
  },
};

export type MarkedCause = keyof typeof MARKED_CAUSES;
export const MARKS = Object.keys(MARKED_CAUSES) as MarkedCause[];

export interface StaySource extends StayOutline {
  call: string;
  vessel: string;
  /** The vessel's. */
  length?: number;
  /** Given exactly at a continuous berth. */
  position?: number;
  preferred?: Pick<PreferredPlace, 'berth' | 'position'>;
  eta: Instant;
  etd: Instant;
  pinned: boolean;
  waits: (Span & { cause: string; where: string })[];
  /** When it leaves in 9 draws of 10 of a simulation. Given, its likely overrun is shaded. */
  departureWindow?: Span;
}

type Times = 'eta' | 'etd' | 'berthing' | 'handlingStart' | 'departure';

export interface TimedStay
  extends Omit<StaySource, Times | 'waits' | 'departureWindow'>, Record<Times, number> {
  row: number;
  /** The waits whose cause has a mark of its own: at anchor, and at the berth. */
  anchored: MarkedWait[];
  held: MarkedWait[];
  /** Where flexible cranes stop work before it is done. */
  pauses: Interval[];
  /** The cranes that can reach it, in words. Absent where every crane reaches everywhere. */
  reachedBy?: string;
  /** By when it has left in 19 draws of 20, if that is after its planned departure. */
  overrunUntil?: number;
  /** Absent while nothing has happened that the plan does not know. */
  record?: StayRecord;
}

export interface StayRecord {
  state: 'expected' | 'alongside' | 'sailed' | 'cancelled';
  /** Of a vessel that is expected at another time than was planned for. */
  eta?: number;
  progress?: Progress;
  /** Where the plan has it, if it lies or lay elsewhere. */
  planned?: Place;
  /** The times that nobody recorded, for which the plan's are drawn. */
  unrecorded?: ('berthing' | 'departure')[];
}

/** Shares of the workload. */
export interface Progress {
  /** Done at the last report; 0 without one. */
  reported: number;
  done: number;
  /** Whether `done` goes beyond what was reported. */
  isEstimate: boolean;
}

export interface MarkedWait extends Interval {
  mark: MarkedCause;
}

export function timeStay(
  placed: GridStay<StaySource>,
  { slotMillis }: Grid,
  craneUse?: CraneUse,
): TimedStay {
  const {
    stay: { waits, departureWindow, ...stay },
    berth,
    times,
  } = placed;
  const marked = MARKS.flatMap((mark) =>
    waits
      .filter(({ cause }) => cause === MARKED_CAUSES[mark].cause)
      .map((wait) => ({ ...toInterval(wait), mark })),
  );
  const leftBy = Date.parse(departureWindow?.to ?? stay.departure);
  return {
    ...stay,
    ...times,
    row: berth,
    eta: Date.parse(stay.eta),
    etd: Date.parse(stay.etd),
    anchored: marked.filter(({ from }) => from < times.berthing),
    held: marked.filter(({ from }) => from >= times.berthing),
    pauses: craneUse === 'flexible' ? pausesOf(placed, slotMillis) : [],
    overrunUntil: leftBy > times.departure ? leftBy : undefined,
  };
}

function pausesOf({ stay: { cranes }, times }: GridStay, slotMillis: number): Interval[] {
  const pauses: Interval[] = [];
  cranes.forEach((count, slot) => {
    if (count > 0) return;
    const from = times.handlingStart + slot * slotMillis;
    if (cranes[slot - 1] === 0) pauses[pauses.length - 1].to += slotMillis;
    else pauses.push({ from, to: from + slotMillis });
  });
  return pauses;
}
