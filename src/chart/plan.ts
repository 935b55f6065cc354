import type { Instant, SlotMinutes, Span } from '../solver/problem';
import { Grid } from '../solver/rules/grid';
import { cranesInUse, type GridStay, type StayOutline, staysOnGrid } from '../solver/slotted-plan';
import { dayAndTime, duration } from './time-words';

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

export interface StaySource extends StayOutline {
  call: string;
  vessel: string;
  eta: Instant;
  etd: Instant;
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
  row: number;
  /** Waiting for water, at anchor or at the berth. */
  tideWaits: Interval[];
}

export interface ChartStay extends TimedStay {
  /** Keeps apart the waiting lines of vessels that queue for one berth at once. */
  lane: number;
  description: string;
}

/** Holds from its time until the next step's. The first step's time is minus infinity. */
export interface CraneStep {
  time: number;
  inUse: number;
  available: number;
}

/** All that does not depend on the zoom, worked out once so that redrawing is cheap. */
export interface ChartPlan extends Pick<PlanSource, 'terminal' | 'timeZone' | 'leftOut'> {
  slotMillis: number;
  /** From the first ETA to the last departure. */
  period: Interval;
  /** The period, with a small margin on each side. */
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
  const { terminal, timeZone, leftOut, horizon } = source;
  const slotMinutes = source.slotMinutes as SlotMinutes;
  const grid = new Grid({ start: horizon.from, end: horizon.to, slotMinutes });
  const placed = staysOnGrid(grid, source.berths, source.stays);
  const timed = placed.map(timeStay).sort((a, b) => a.berthing - b.berthing);
  const lanes = waitingLanes(timed);
  const stays = timed.map((stay) => ({
    ...stay,
    lane: lanes.get(stay) ?? 0,
    description: describeStay(stay, timeZone),
  }));
  const period = stays.length > 0 ? periodOf(stays) : toInterval(source.horizon);
  const padding = Math.max((period.to - period.from) * 0.012, 1_800_000);
  return {
    terminal,
    timeZone,
    leftOut,
    slotMillis: grid.slotMillis,
    stays,
    period,
    extent: { from: period.from - padding, to: period.to + padding },
    berths: source.berths.map(({ name, closures = [] }) => ({
      name,
      closures: closures.map(toInterval),
    })),
    lanes: Math.max(0, ...lanes.values()) + 1,
    mostCranesOnStay: Math.max(1, ...stays.map(({ cranes }) => Math.max(0, ...cranes))),
    craneSteps: craneSteps(
      placed,
      source.cranes.map(({ outages = [] }) => outages.map(toInterval)),
      grid,
    ),
    tide: source.tide
      .map(({ time, height }) => ({ time: Date.parse(time), height }))
      .sort((a, b) => a.time - b.time),
  };
}

function timeStay({ stay: { waits, ...stay }, berth, times }: GridStay<StaySource>): TimedStay {
  return {
    ...stay,
    ...times,
    row: berth,
    eta: Date.parse(stay.eta),
    etd: Date.parse(stay.etd),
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

/** `outages` has one list for each crane. */
function craneSteps(stays: GridStay[], outages: Interval[][], grid: Grid): CraneStep[] {
  const changes = new Map<number, CraneStep>();
  const add = (count: 'inUse' | 'available', { from, to }: Interval, amount: number): void => {
    for (const time of [from, to]) {
      if (!changes.has(time)) changes.set(time, { time, inUse: 0, available: 0 });
    }
    changes.get(from)![count] += amount;
    changes.get(to)![count] -= amount;
  };
  for (const [from, count] of cranesInUse(grid, stays)) {
    add('inUse', { from, to: from + grid.slotMillis }, count);
  }
  for (const outage of outages.flatMap(merged)) add('available', outage, -1);

  const steps = [{ time: -Infinity, inUse: 0, available: outages.length }];
  for (const { time, inUse, available } of [...changes.values()].sort((a, b) => a.time - b.time)) {
    if (inUse === 0 && available === 0) continue;
    const last = steps[steps.length - 1];
    steps.push({ time, inUse: last.inUse + inUse, available: last.available + available });
  }
  return steps;
}

/** Two outages of one crane may overlap, and it is still only one crane fewer. */
function merged(intervals: Interval[]): Interval[] {
  const result: Interval[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}

/** All that a block shows, in words: its tooltip and its accessible name. */
function describeStay(stay: TimedStay, timeZone: string): string {
  const { eta, etd, berthing, departure } = stay;
  const held = stay.tideWaits
    .filter(({ from }) => from >= berthing)
    .reduce((sum, { from, to }) => sum + to - from, 0);
  return [
    stay.vessel,
    `berth ${stay.berth}`,
    `${dayAndTime(berthing, timeZone)} to ${dayAndTime(departure, timeZone)}`,
    stay.cranes.length > 0 && craneRange(stay.cranes),
    berthing > eta && `waits ${duration(berthing - eta)}`,
    held > 0 && `held ${duration(held)} for the tide`,
    departure > etd && `leaves ${duration(departure - etd)} late`,
    stay.pinned && 'pinned',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Such as `3 cranes` or `2–4 cranes`. */
export function craneRange(cranes: number[]): string {
  const [fewest, most] = [Math.min(...cranes), Math.max(...cranes)];
  if (fewest < most) return `${fewest}–${most} cranes`;
  return most === 1 ? '1 crane' : `${most} cranes`;
}
