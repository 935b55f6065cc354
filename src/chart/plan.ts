import type {
  Berth,
  Continuous,
  Crane,
  CraneUse,
  Instant,
  MetreMarks,
  MovementBan,
  RepeatingSpan,
  Shallow,
  SlotMinutes,
  Span,
} from '../solver/problem';
import { Grid } from '../solver/rules/grid';
import { type Stretch, vesselStretch } from '../solver/rules/places';
import { occurrencesOf } from '../solver/rules/repeats';
import { staysOnGrid } from '../solver/slotted-plan';
import { type CraneStep, craneSteps } from './crane-steps';
import { type Interval, overlaps, toInterval } from './interval';
import { cranesInReach, describeStay } from './stay-words';
import { type StaySource, type TimedStay, timeStay } from './timed-stay';

/** In metres, for a plan in which no vessel's length is known. */
const USUAL_VESSEL_LENGTH = 250;
const MOST_BAN_LANES = 3;

/** What the chart is drawn from. The solver's files and the API's answers both fit it. */
export interface PlanSource {
  terminal: string;
  timeZone: string;
  /** What an empty plan shows. */
  horizon: Span;
  slotMinutes: number;
  berths: Omit<Berth, 'depth'>[];
  cranes: Crane[];
  craneUse?: CraneUse;
  movementBans?: MovementBan[];
  tide: { time: Instant; height: number }[];
  tideMadeUp?: boolean;
  stays: StaySource[];
  /** Names of the vessels that the plan does not serve. */
  leftOut: string[];
}

export interface ChartBerth {
  name: string;
  continuous?: Continuous & { length: number };
  shallows: Shallow[];
  /** One for each repeat. */
  closures: (Interval & MetreMarks)[];
}

/** One repeat of a ban. A `minLength` of 0 concerns every vessel. */
export interface ChartBan extends Interval {
  minLength: number;
}

export interface ChartStay extends TimedStay {
  /** Keeps apart the waiting lines of vessels that queue for one berth at once. */
  lane: number;
  description: string;
}

/** All that does not depend on the zoom, worked out once so that redrawing is cheap. */
export interface ChartPlan extends Pick<
  PlanSource,
  'terminal' | 'timeZone' | 'leftOut' | 'tideMadeUp'
> {
  slotMillis: number;
  /** A time at which a slot begins. */
  slotOrigin: number;
  /** From the first ETA to the last departure. */
  period: Interval;
  /** The period and any overrun past it, with a small margin on each side. */
  extent: Interval;
  berths: ChartBerth[];
  /** The median. This many metres of a continuous berth are about as high as a discrete berth. */
  usualLength: number;
  bans: ChartBan[];
  /** The `minLength` of the bans in each lane. Only the last may have several. */
  banLanes: number[][];
  /** In order of berthing. */
  stays: ChartStay[];
  lanes: number;
  mostCranesOnStay: number;
  craneSteps: CraneStep[];
  tide: { time: number; height: number }[];
}

/** A vessel of unknown length can be dragged to a continuous berth, though it cannot lie there. */
export function drawnLength(plan: ChartPlan, { length }: { length?: number }): number {
  return length ?? plan.usualLength;
}

/** The metres that a vessel takes; the whole berth if it has no position. */
export function stretchOf(plan: ChartPlan, place: { position?: number; length?: number }): Stretch {
  return vesselStretch(drawnLength(plan, place), place.position);
}

/** The plan, with the likely overrun of each stay that has a simulated window. */
export function withOverruns(
  source: PlanSource,
  risks: { call: string; departureWindow: Span }[],
): PlanSource {
  const windows = new Map(risks.map(({ call, departureWindow }) => [call, departureWindow]));
  const stays = source.stays.map((stay) => ({ ...stay, departureWindow: windows.get(stay.call) }));
  return { ...source, stays };
}

export function preparePlan(source: PlanSource): ChartPlan {
  const { terminal, timeZone, leftOut, horizon } = source;
  const slotMinutes = source.slotMinutes as SlotMinutes;
  const grid = new Grid({ start: horizon.from, end: horizon.to, slotMinutes });
  const placed = staysOnGrid(grid, source.berths, source.stays);
  const timed = placed
    .map((stay) => timeStay(stay, grid, source.craneUse))
    .map((stay) => ({ ...stay, reachedBy: cranesInReach(source.cranes, stay) }))
    .sort((a, b) => a.berthing - b.berthing);
  const lanes = waitingLanes(timed);
  const stays = timed.map((stay) => ({
    ...stay,
    lane: lanes.get(stay) ?? 0,
    description: describeStay(stay, timeZone),
  }));
  const period = stays.length > 0 ? periodOf(stays) : toInterval(source.horizon);
  const padding = Math.max((period.to - period.from) * 0.012, 1_800_000);
  const end = Math.max(period.to, ...stays.flatMap(({ overrunUntil }) => overrunUntil ?? []));
  const extent = { from: period.from - padding, to: end + padding };
  // Repeats are listed as far as a zoom out or a pan can go.
  const beyond = (extent.to - extent.from) * 1.6;
  const within = { from: extent.from - beyond, to: extent.to + beyond };
  const timesOf = (span: RepeatingSpan): Interval[] =>
    span.repeats ? occurrencesOf(span, timeZone, within) : [toInterval(span)];
  const bans = (source.movementBans ?? [])
    .flatMap((ban) => timesOf(ban).map((times) => ({ ...times, minLength: ban.minLength ?? 0 })))
    .filter((ban) => overlaps(ban, within));
  const lengths = stays.flatMap(({ length }) => length ?? []).sort((a, b) => a - b);
  return {
    terminal,
    timeZone,
    leftOut,
    tideMadeUp: source.tideMadeUp,
    slotMillis: grid.slotMillis,
    slotOrigin: grid.time(0),
    stays,
    period,
    extent,
    berths: source.berths.map(({ name, length, continuous, shallows = [], closures = [] }) => ({
      name,
      continuous: continuous && length ? { ...continuous, length } : undefined,
      shallows,
      closures: closures.flatMap((closure) => {
        const { fromMetre, toMetre } = closure;
        return timesOf(closure).map((times) => ({ ...times, fromMetre, toMetre }));
      }),
    })),
    usualLength: lengths[Math.floor(lengths.length / 2)] || USUAL_VESSEL_LENGTH,
    bans,
    banLanes: banLanes(bans),
    lanes: Math.max(0, ...lanes.values()) + 1,
    mostCranesOnStay: Math.max(1, ...stays.map(({ cranes }) => Math.max(0, ...cranes))),
    craneSteps: craneSteps(
      placed,
      source.cranes.map(({ outages = [] }) => outages.flatMap(timesOf)),
      grid,
    ),
    tide: source.tide
      .map(({ time, height }) => ({ time: Date.parse(time), height }))
      .sort((a, b) => a.time - b.time),
  };
}

function banLanes(bans: ChartBan[]): number[][] {
  const lengths = [...new Set(bans.map(({ minLength }) => minLength))].sort((a, b) => a - b);
  return lengths
    .slice(0, MOST_BAN_LANES)
    .map((length, lane) => (lane < MOST_BAN_LANES - 1 ? [length] : lengths.slice(lane)));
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
