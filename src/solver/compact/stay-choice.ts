/**
 * One call's part of an integer program: it chooses a timing, and a berth that allows it. A timing
 * is a profile with a start. The tide, the workload and closures need no constraints, since a
 * timing that breaks them gets no variable.
 */
import type { CallModel } from '../model/call-model';
import type { Column } from '../model/column';
import type { Capacity } from '../resources/capacity';
import type { MixedProgram, Term } from '../search/mixed-program';

/** A profile and a start, with the berth still open: the paper's π. */
export interface Timing extends Pick<Column, 'shape' | 'handling' | 'start' | 'end'> {
  /** Without the price of changing berth. */
  cost: number;
  /** The berth groups where the rules and the capacity allow it; at least one. */
  groups: number[];
}

/** Every timing of a call that costs less than `limit`. */
export function timingsOf(call: CallModel, capacity: Capacity, limit: number): Timing[] {
  const timings: Timing[] = [];
  for (let handling = call.firstHandling; handling <= call.lastHandling; handling++) {
    if (call.leastStartCostFrom(handling) >= limit) break;
    for (const shape of call.shapes) {
      const columns = shape.groups
        .flatMap((group) => call.allowedColumn(shape, group, handling) ?? [])
        .filter(({ start, end }) => start >= capacity.from && end <= capacity.to)
        .filter((column) => capacity.fits(column));
      if (columns.length === 0) continue;
      const { start, end, departure } = columns[0];
      const cost = call.startCost(handling) + call.departureCost(departure);
      const groups = columns.map(({ group }) => group);
      if (cost < limit) timings.push({ shape, handling, start, end, cost, groups });
    }
  }
  return timings;
}

export interface StayCosts {
  timing: (timing: Timing) => number;
  group: (group: number) => number;
  /** Absent when the call must be served. */
  leftOut?: number;
}

/** The variables and constraints of one call's choice. */
export class StayChoice {
  /** The variable of each timing. */
  readonly when: number[];
  /** The variable of each berth; undefined where no timing is allowed. */
  readonly where: (number | undefined)[];
  readonly leftOut: number | undefined;

  /** `berths` gives the group of each berth to choose from. */
  constructor(
    program: MixedProgram,
    readonly call: CallModel,
    readonly timings: Timing[],
    private readonly berths: number[],
    costs: StayCosts,
  ) {
    this.when = timings.map((timing) => program.binary(costs.timing(timing)));
    this.where = berths.map((group) =>
      timings.some(({ groups }) => groups.includes(group))
        ? program.binary(costs.group(group))
        : undefined,
    );
    this.leftOut = costs.leftOut === undefined ? undefined : program.binary(costs.leftOut);
    program.exactly(sumOf([...this.when, this.leftOut]), 1);
    program.exactly(sumOf([...this.where, this.leftOut]), 1);
    for (const group of new Set(berths)) {
      const there = sumOf(this.where.filter((_, berth) => berths[berth] === group));
      const allowed = this.weighted(({ groups }) => (groups.includes(group) ? -1 : 0));
      if (there.length > 0 && allowed.length < timings.length)
        program.atMost([...there, ...allowed], 0);
    }
  }

  /** A figure of the chosen timing, as a sum over its variables. */
  weighted(figure: (timing: Timing) => number): Term[] {
    return this.timings
      .map((timing, at): Term => [this.when[at], figure(timing)])
      .filter(([, weight]) => weight !== 0);
  }

  /** Undefined when the solution leaves the call out. */
  columnIn(values: Float64Array): Column | undefined {
    const isChosen = (variable?: number): boolean =>
      variable !== undefined && values[variable] > 0.5;
    const [timing, berth] = [this.when.findIndex(isChosen), this.where.findIndex(isChosen)];
    if (timing < 0 || berth < 0) return undefined;
    const { shape, handling } = this.timings[timing];
    return this.call.allowedColumn(shape, this.berths[berth], handling);
  }
}

export function sumOf(variables: (number | undefined)[]): Term[] {
  return variables.flatMap((variable): Term[] => (variable === undefined ? [] : [[variable, 1]]));
}
