import type { Instant, Span } from '../solver/problem';
import { craneSteps, type CraneStep } from './crane-steps';
import { describeStay } from './describe-stay';

/** What the chart is drawn from. The solver's files and the API's answers both fit it. */
export interface PlanSource {
  terminal: string;
  timeZone: string;
  /** What an empty plan shows. */
  horizon: Span;
  slotMinutes: number;
  berths: { name: string; closures?: Span[] }[];
  cranes: { outages?: Span[] }[];
  tide: { time: Instant; height: number }[];
  stays: StaySource[];
  /** Names of the vessels that the plan does not serve. */
  leftOut: string[];
}

export interface StaySource {
  call: string;
  vessel: string;
  berth: string;
  eta: Instant;
  etd: Instant;
  berthing: Instant;
  handlingStart: Instant;
  departure: Instant;
  cranes: number[];
  pinned: boolean;
  waits: (Span & { cause: string; where: string })[];
}

/** Epoch milliseconds. */
export interface Interval {
  from: number;
  to: number;
}

type Times = 'eta' | 'etd' | 'berthing' | 'handlingStart' | 'departure';

export interface TimedStay extends Omit<StaySource, Times | 'waits'>, Record<Times, number> {
  /** Waiting for water, at anchor or at the berth. */
  tideWaits: Interval[];
}

export interface ChartStay extends TimedStay {
  row: number;
  /** Keeps apart the waiting lines of vessels that queue for one berth at once. */
  lane: number;
  description: string;
}

/** All that does not depend on the zoom, worked out once so that redrawing is cheap. */
export interface ChartPlan extends Pick<PlanSource, 'terminal' | 'timeZone' | 'leftOut'> {
  slotMillis: number;
  /** From the first ETA to the last departure. */
  period: Interval;
  /** The period, with a little air on each side. */
  extent: Interval;
  berths: { name: string; closures: Interval[] }[];
  /** In order of berthing. */
  stays: ChartStay[];
  lanes: number;
  mostCranesOnStay: number;
  craneSteps: CraneStep[];
  tide: { time: number; height: number }[];
}

export function toInterval({ from, to }: Span): Interval {
  return { from: Date.parse(from), to: Date.parse(to) };
}

export function overlaps(a: Interval, b: Interval): boolean {
  return a.from < b.to && b.from < a.to;
}

export function preparePlan(source: PlanSource): ChartPlan {
  const { terminal, timeZone, leftOut } = source;
  const slotMillis = source.slotMinutes * 60_000;
  const timed = source.stays.map(timeStay).sort((a, b) => a.berthing - b.berthing);
  const lanes = waitingLanes(timed);
  const stays = timed.map((stay) => ({
    ...stay,
    row: source.berths.findIndex(({ name }) => name === stay.berth),
    lane: lanes.get(stay) ?? 0,
    description: describeStay(stay, timeZone),
  }));
  const period = stays.length > 0 ? periodOf(stays) : toInterval(source.horizon);
  const air = Math.max((period.to - period.from) * 0.012, 1_800_000);
  return {
    terminal,
    timeZone,
    leftOut,
    slotMillis,
    stays,
    period,
    extent: { from: period.from - air, to: period.to + air },
    berths: source.berths.map(({ name, closures = [] }) => ({
      name,
      closures: closures.map(toInterval),
    })),
    lanes: Math.max(0, ...lanes.values()) + 1,
    mostCranesOnStay: Math.max(1, ...stays.map(({ cranes }) => Math.max(0, ...cranes))),
    craneSteps: craneSteps(
      stays,
      source.cranes.map(({ outages = [] }) => outages.map(toInterval)),
      slotMillis,
    ),
    tide: source.tide
      .map(({ time, height }) => ({ time: Date.parse(time), height }))
      .sort((a, b) => a.time - b.time),
  };
}

function timeStay({ waits, ...stay }: StaySource): TimedStay {
  return {
    ...stay,
    eta: Date.parse(stay.eta),
    etd: Date.parse(stay.etd),
    berthing: Date.parse(stay.berthing),
    handlingStart: Date.parse(stay.handlingStart),
    departure: Date.parse(stay.departure),
    tideWaits: waits.filter(({ cause }) => cause === 'TIDE').map(toInterval),
  };
}

function waitingLanes(stays: TimedStay[]): Map<TimedStay, number> {
  const lanes = new Map<TimedStay, number>();
  const busyUntil = new Map<string, number[]>();
  for (const stay of stays.filter(({ eta, berthing }) => eta < berthing)) {
    const ends = busyUntil.get(stay.berth) ?? [];
    const free = ends.findIndex((end) => end < stay.eta);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = stay.berthing;
    busyUntil.set(stay.berth, ends);
    lanes.set(stay, lane);
  }
  return lanes;
}

function periodOf(stays: TimedStay[]): Interval {
  return {
    from: Math.min(...stays.map(({ eta, berthing }) => Math.min(eta, berthing))),
    to: Math.max(...stays.map(({ departure }) => departure)),
  };
}
