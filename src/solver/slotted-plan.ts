/**
 * A finished plan, read back onto the slot grid. A schedule names berths and gives instants, but
 * explaining, simulating, drawing and judging freshness all ask where a stay lies, in which slots,
 * and with how many cranes. They get that from here.
 *
 * The checker does not, on purpose: it works every time out for itself.
 */
import { InputError } from './input-error';
import type { Berth, Call, Problem } from './problem';
import { lashingMinutesOf } from './rules/berths';
import { Grid, openingOf } from './rules/grid';
import { gapOf, overlap, type Stretch, vesselStretch } from './rules/places';
import type { Stay } from './schedule';

/** What any source of a plan says of a stay: a schedule file, the database or the API. */
export type StayOutline = Pick<
  Stay,
  'berth' | 'position' | 'berthing' | 'handlingStart' | 'departure' | 'cranes'
>;

/** Where a vessel lies. */
export interface QuayPlace {
  /** Index along the quay; -1 if the terminal has no such berth. */
  berth: number;
  /** The whole berth, unless the vessel has a position and a length. */
  stretch: Stretch;
  /** The least distance to another vessel at that berth. */
  gap: number;
}

/** Where and when a stay lies. */
export interface GridStay<S extends StayOutline = StayOutline> extends QuayPlace {
  stay: S;
  /** In epoch milliseconds, since a vessel alongside may have berthed between two boundaries. */
  times: Record<'berthing' | 'handlingStart' | 'departure', number>;
  /** These two are slot boundaries. */
  handlingStart: number;
  departure: number;
}

/**
 * The stays in the order given. It needs no problem, which the dashboard does not have. Without
 * `lengthOf`, every vessel counts as lying along the whole of its berth.
 */
export function staysOnGrid<S extends StayOutline>(
  grid: Grid,
  berths: Pick<Berth, 'name' | 'continuous'>[],
  stays: S[],
  lengthOf?: (stay: S) => number | undefined,
): GridStay<S>[] {
  const indices = new Map(berths.map(({ name }, index) => [name, index]));
  return stays.map((stay) => {
    const times = {
      berthing: Date.parse(stay.berthing),
      handlingStart: Date.parse(stay.handlingStart),
      departure: Date.parse(stay.departure),
    };
    const berth = indices.get(stay.berth) ?? -1;
    return {
      stay,
      berth,
      stretch: vesselStretch(lengthOf?.(stay), stay.position),
      gap: gapOf(berths[berth] ?? {}),
      times,
      handlingStart: grid.ceil(times.handlingStart),
      departure: grid.ceil(times.departure),
    };
  });
}

/** Whether two vessels cannot lie at these places at once. */
export function sharePlace(one: QuayPlace, other: QuayPlace): boolean {
  return one.berth === other.berth && overlap(one.stretch, other.stretch, one.gap);
}

/** Sorts vessels as the cranes meet them along the rail: by berth, then by position. */
export function alongQuay(one: QuayPlace, other: QuayPlace): number {
  const [a, b] = [one.stretch, other.stretch];
  return one.berth - other.berth || a.from - b.from || a.to - b.to || 0;
}

/** Whether a stay takes the place at the quay that another had before it. */
export function follows(later: GridStay, earlier: GridStay): boolean {
  return sharePlace(later, earlier) && later.times.berthing > earlier.times.berthing;
}

/**
 * The cranes that all the stays work in each slot, by the time at which it begins. That keeps the
 * count exact for a stay that a planner has put between two boundaries.
 */
export function cranesInUse(grid: Grid, stays: GridStay[]): Map<number, number> {
  const inUse = new Map<number, number>();
  for (const { stay, times } of stays) {
    stay.cranes.forEach((count, at) => {
      const time = times.handlingStart + at * grid.slotMillis;
      inUse.set(time, (inUse.get(time) ?? 0) + count);
    });
  }
  return inUse;
}

/** A stay with its call, and the slot boundaries that follow from the call's and the terminal's rules. */
export interface SlottedStay extends GridStay<Stay> {
  call: Call;
  /** When the plan starts to hold the berth. */
  from: number;
  /** Slots at the berth after the cranes stop. */
  lashing: number;
  /** When it could leave, tide, bans and limits aside. */
  ready: number;
  /** Departure plus the buffer. */
  free: number;
}

/** A plan together with its problem. */
export interface SlottedPlan {
  problem: Problem;
  grid: Grid;
  /** The first boundary at which anything may be planned. */
  opening: number;
  buffer: number;
  /** In order of berthing. */
  stays: SlottedStay[];
}

/** Throws an InputError for a stay whose call or berth the problem lacks. */
export function slottedPlanOf(problem: Problem, stays: Stay[]): SlottedPlan {
  const { terminal, horizon } = problem;
  const grid = new Grid(horizon);
  const opening = openingOf(problem, grid);
  const buffer = grid.slotsFor(terminal.bufferMinutes ?? 0);
  const calls = new Map(problem.calls.map((call) => [call.reference, call]));

  const lengthOf = ({ call }: Stay): number | undefined => calls.get(call)?.vessel.length;
  const onGrid = staysOnGrid(grid, terminal.berths, stays, lengthOf);
  const slotted = onGrid.map((placed): SlottedStay => {
    const { stay, berth, stretch, gap, times, handlingStart, departure } = placed;
    const call = calls.get(stay.call);
    if (!call || berth < 0) {
      const message = call
        ? `${stay.call} lies at ${stay.berth}, and the terminal has no berth of that name.`
        : `${stay.call} is assigned, but the problem has no such call.`;
      throw new InputError([{ path: '', message }]);
    }
    const from = call.alongside ? opening : grid.ceil(times.berthing);
    const lashing = grid.slotsFor(lashingMinutesOf(call, terminal));
    const lashed = handlingStart + stay.cranes.length + lashing;
    return {
      stay,
      berth,
      stretch,
      gap,
      times,
      handlingStart,
      departure,
      call,
      from,
      lashing,
      ready: call.alongside ? lashed : Math.max(lashed, from + 1),
      free: departure + buffer,
    };
  });
  slotted.sort((a, b) => a.from - b.from || a.times.berthing - b.times.berthing || a.free - b.free);
  return { problem, grid, opening, buffer, stays: slotted };
}

export function cranesOf(stay: SlottedStay, slot: number): number {
  const at = slot - stay.handlingStart;
  return at >= 0 && at < stay.stay.cranes.length ? stay.stay.cranes[at] : 0;
}

/** The boundaries at which a stay berths and leaves. The berthing of a vessel alongside is past. */
export function movementsOf({ call, from, departure }: SlottedStay): number[] {
  return call.alongside ? [departure] : [from, departure];
}

/** For each slot of the horizon, the stays with a crane at work. */
export function workersBySlot({ grid, stays }: SlottedPlan): SlottedStay[][] {
  const workers = Array.from({ length: grid.slots }, (): SlottedStay[] => []);
  for (const stay of stays) {
    stay.stay.cranes.forEach((count, at) => {
      if (count > 0) workers[stay.handlingStart + at]?.push(stay);
    });
  }
  return workers;
}

export function cranesAtWork(workers: SlottedStay[], slot: number): number {
  return workers.reduce((sum, stay) => sum + cranesOf(stay, slot), 0);
}

/** Vessels alongside that the plan leaves out; each blocks its place for good. */
export function strandedVessels({ problem, stays }: SlottedPlan): (QuayPlace & { call: Call })[] {
  const { berths } = problem.terminal;
  const served = new Set(stays.map(({ call }) => call));
  return problem.calls.flatMap((call) => {
    const { alongside, vessel } = call;
    if (!alongside || served.has(call)) return [];
    const berth = berths.findIndex(({ name }) => name === alongside.berth);
    const stretch = vesselStretch(vessel.length, alongside.position);
    return { call, berth, stretch, gap: gapOf(berths[berth] ?? {}) };
  });
}
