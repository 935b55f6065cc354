import { InputError } from './input-error';
import type { Call, Problem } from './problem';
import { lashingMinutesOf } from './rules/berths';
import { Grid } from './rules/grid';
import type { Stay } from './schedule';

/** A stay in slot boundaries. */
export interface SlottedStay {
  call: Call;
  stay: Stay;
  /** Index along the quay. */
  berth: number;
  /** When the plan starts to hold the berth. */
  from: number;
  handlingStart: number;
  /** Slots at the berth after the cranes stop. */
  lashing: number;
  /** When it could leave, tide aside. */
  ready: number;
  departure: number;
  /** Departure plus the buffer. */
  free: number;
}

/** A plan laid out on the slot grid. */
export interface SlottedPlan {
  problem: Problem;
  grid: Grid;
  /** The first boundary at which anything may be planned. */
  opening: number;
  buffer: number;
  /** In order of berthing. */
  stays: SlottedStay[];
}

export function slottedPlanOf(problem: Problem, stays: Stay[]): SlottedPlan {
  const { terminal, replan, horizon } = problem;
  const grid = new Grid(horizon);
  const boundary = (instant: string): number => grid.ceil(Date.parse(instant));
  const opening = Math.max(0, boundary(replan?.now ?? horizon.start));
  const buffer = grid.slotsFor(terminal.bufferMinutes ?? 0);
  const calls = new Map(problem.calls.map((call) => [call.reference, call]));
  const berths = new Map(terminal.berths.map(({ name }, index) => [name, index]));

  const slotted = stays.map((stay): SlottedStay => {
    const [call, berth] = [calls.get(stay.call), berths.get(stay.berth)];
    if (!call || berth === undefined) {
      const message = call
        ? `${stay.call} lies at ${stay.berth}, and the terminal has no berth of that name.`
        : `${stay.call} is assigned, but the problem has no such call.`;
      throw new InputError([{ path: '', message }]);
    }
    const from = call.alongside ? opening : boundary(stay.berthing);
    const lashing = grid.slotsFor(lashingMinutesOf(call, terminal));
    const lashed = boundary(stay.handlingEnd) + lashing;
    const departure = boundary(stay.departure);
    return {
      call,
      stay,
      berth,
      from,
      handlingStart: boundary(stay.handlingStart),
      lashing,
      ready: call.alongside ? lashed : Math.max(lashed, from + 1),
      departure,
      free: departure + buffer,
    };
  });
  const berthing = ({ stay }: SlottedStay): number => Date.parse(stay.berthing);
  slotted.sort((a, b) => a.from - b.from || berthing(a) - berthing(b) || a.free - b.free);
  return { problem, grid, opening, buffer, stays: slotted };
}

export function cranesOf(stay: SlottedStay, slot: number): number {
  const at = slot - stay.handlingStart;
  return at >= 0 && at < stay.stay.cranes.length ? stay.stay.cranes[at] : 0;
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

/** Vessels alongside that the plan leaves out; each blocks its berth for good. */
export function strandedCalls({ problem, stays }: SlottedPlan): Call[] {
  const served = new Set(stays.map(({ call }) => call));
  return problem.calls.filter((call) => call.alongside && !served.has(call));
}
