/**
 * The master as an integer program, in a model with places. A binary variable chooses each stay of a
 * pool: its place, start, length of handling and departure. Flexible cranes are no part of that
 * choice. A stay brings the fewest that it must have in each slot, and a further variable for each
 * call and slot adds the rest.
 *
 * Reach is written as a limit on each run of neighbouring cranes, shared by the vessels that no other
 * crane reaches. That is exact when the cranes' stretches follow their order on the rail, and a
 * relaxation otherwise. So the bound always holds, and each solution is tested before it is believed.
 */
import { type CallModel, leastCranes } from '../../model/call-model';
import type { Column, Plan } from '../../model/column';
import { FLEXIBLE } from '../../model/shapes';
import type { SlotModel } from '../../model/slot-model';
import type { CranesInReach } from '../../resources/resource';
import { MixedProgram, type Term } from '../mixed-program';
import { OrderRows } from './order-rows';
import { limitRoom } from './room-rows';
import type { PooledStay, QuayDetail } from './stay-pool';
import { type Booking, bookingOf, WorkingPlan } from './working-plan';

/** One stay of the pool. */
interface Option {
  booking: PooledStay;
  variable: number;
  /** The fewest and the most cranes that it can have in each slot of its handling. */
  fewest: number[];
  most: number[];
}

/** What one call may take, in one slot, of the cranes that reach some of its places. */
interface CraneDemand {
  call: CallModel;
  reach: CranesInReach;
  terms: Term[];
  /** The most that `terms` can add up to. */
  most: number;
  /** By how much each option lets it exceed its fewest, and the variable for that excess. */
  allowance: Term[];
  extra?: number;
}

/** What the program minimises. */
export interface ProgramGoal {
  costOf: (booking: Booking) => number;
  /** Undefined for a call that must be served. */
  leftOutCost: (call: CallModel) => number | undefined;
}

export class StayProgram {
  readonly program = new MixedProgram('proof');
  private readonly options: Option[][];
  private readonly leftOut: (number | undefined)[];
  private readonly order: OrderRows | undefined;
  /** By slot. */
  private readonly demands = new Map<number, CraneDemand[]>();

  /** `pool` has the stays of each of `calls`. */
  constructor(
    private readonly model: SlotModel,
    private readonly calls: CallModel[],
    pool: PooledStay[][],
    detail: QuayDetail,
    goal: ProgramGoal,
  ) {
    const { program } = this;
    this.options = pool.map((stays) =>
      stays.map((booking) => ({
        booking,
        variable: program.binary(goal.costOf(booking)),
        ...craneRangesOf(booking),
      })),
    );
    this.leftOut = calls.map((call, at) => {
      const cost = goal.leftOutCost(call);
      const variable = cost === undefined ? undefined : program.binary(cost);
      const chosen = this.options[at].map(({ variable }): Term => [variable, 1]);
      program.exactly(variable === undefined ? chosen : [...chosen, [variable, 1]], 1);
      return variable;
    });
    this.options.forEach((own, at) => this.addWork(calls[at], own));
    for (const [slot, demands] of this.demands) this.limitCranes(slot, demands);
    limitRoom(program, model, this.options.flat(), detail);
    this.order = detail === 'order' ? new OrderRows(program, model, this.options) : undefined;
  }

  /** At most `most` of these calls are left out. */
  limitLeftOut(calls: CallModel[], most: number): void {
    const variables = calls.flatMap((call) => this.leftOut[this.calls.indexOf(call)] ?? []);
    if (variables.length > most)
      this.program.atMost(
        variables.map((variable): Term => [variable, 1]),
        most,
      );
  }

  /** The values that stand for a plan of `calls` whose stays are in the pool. */
  valuesOf(plan: Plan): Float64Array {
    const values = new Float64Array(this.program.variables);
    plan.forEach((column, at) => {
      const option = column && this.options[at].find(({ booking }) => isBookingOf(column, booking));
      const variable = option?.variable ?? this.leftOut[at];
      if (variable !== undefined) values[variable] = 1;
      option?.fewest.forEach((fewest, slot) => {
        const extra = this.extraOf(option.booking, option.booking.from + slot);
        if (extra !== undefined) values[extra] = (column?.shape.cranes[slot] ?? 0) - fewest;
      });
    });
    this.order?.complete(values);
    return values;
  }

  /** The plan of `calls` that a solution stands for; undefined if its cranes cannot be handed out. */
  planIn(values: Float64Array): Plan | undefined {
    const plan = new WorkingPlan(this.model);
    const { cranes } = plan;
    const chosen = this.options.flatMap((own) => {
      const option = own.find(({ variable }) => values[variable] > 0.5);
      if (!option || !this.order) return option ?? [];
      const { call, shape, from, to, departure } = option.booking;
      const place = this.order.placeOf(option.booking, values);
      return { ...option, booking: bookingOf(call, place, shape, from, to, departure) };
    });
    for (const { booking, fewest } of chosen) {
      plan.book({ ...booking, flexible: undefined });
      if (!cranes.gainAll(booking.call.index, booking.from, fewest)) return undefined;
    }
    for (const { booking } of chosen) {
      for (let slot = booking.from; slot < booking.to; slot++) {
        const extra = this.extraOf(booking, slot);
        const lacking = (booking.flexible?.needed ?? 0) - cranes.totals[booking.call.index];
        if (extra !== undefined && lacking > 0)
          cranes.gain(
            booking.call.index,
            slot,
            Math.min(lacking, Math.floor(values[extra] + 1e-4)),
          );
      }
    }
    // Counts that were fractions are made up along augmenting paths.
    for (const { booking } of chosen) cranes.handlings[booking.call.index] = booking;
    for (const { booking, most } of chosen) {
      const { index } = booking.call;
      const lacking = (): number => (booking.flexible?.needed ?? 0) - cranes.totals[index];
      cranes.beginPaths();
      for (let slot = booking.from; slot < booking.to && lacking() > 0; slot++) {
        cranes.gain(
          index,
          slot,
          Math.min(lacking(), most[slot - booking.from] - cranes.count(index, slot)),
        );
      }
    }
    const isDone = chosen.every(
      ({ booking }) => cranes.totals[booking.call.index] >= (booking.flexible?.needed ?? 0),
    );
    return isDone ? this.calls.map((call) => plan.columnOf(call)) : undefined;
  }

  private extraOf({ call, place }: Booking, slot: number): number | undefined {
    return this.demands
      .get(slot)
      ?.find((demand) => demand.call === call && demand.reach === place.reach)?.extra;
  }

  /** States the cranes that a call takes in each slot, and that they do its work. */
  private addWork(call: CallModel, options: Option[]): void {
    const { program, model } = this;
    const own = new Set<CraneDemand>();
    const work: Term[] = [];
    for (const { booking, variable, fewest, most } of options) {
      const { from, place, flexible } = booking;
      fewest.forEach((count, at) => {
        const demands = this.demands.get(from + at) ?? [];
        this.demands.set(from + at, demands);
        let demand = demands.findLast((each) => each.call === call && each.reach === place.reach);
        if (!demand)
          demands.push((demand = { call, reach: place.reach, terms: [], most: 0, allowance: [] }));
        own.add(demand);
        demand.terms.push([variable, count]);
        demand.most = Math.max(demand.most, most[at]);
        if (most[at] > count) demand.allowance.push([variable, count - most[at]]);
      });
      if (flexible)
        work.push([variable, Math.max(0, flexible.needed - fewest.reduce((a, b) => a + b, 0))]);
    }
    for (const demand of own) {
      if (demand.allowance.length === 0) continue;
      // Without reach the counts are a flow, which has a whole solution whenever it has any.
      demand.extra = model.reach.isLimited
        ? program.integer(demand.most)
        : program.continuous(demand.most);
      demand.terms.push([demand.extra, 1]);
      program.atMost([...demand.allowance, [demand.extra, 1]], 0);
      work.push([demand.extra, -1]);
    }
    if (work.length > 0) program.atMost(work, 0);
  }

  private limitCranes(slot: number, demands: CraneDemand[]): void {
    const limit = (sharing: CraneDemand[], cranes: number): void => {
      const most = new Map<CallModel, number>();
      for (const demand of sharing)
        most.set(demand.call, Math.max(most.get(demand.call) ?? 0, demand.most));
      if ([...most.values()].reduce((a, b) => a + b, 0) <= cranes) return;
      this.program.atMost(
        sharing.flatMap(({ terms }) => terms),
        cranes,
      );
    };
    if (!this.model.reach.isLimited) return limit(demands, demands[0].reach.inService[slot]);
    const cranesOf = ({ reach }: CraneDemand): Int32Array => reach.lists[slot].cranes;
    const served = demands.filter((demand) => cranesOf(demand).length > 0);
    const [firsts, lasts] = [0, -1].map(
      (end) => new Set(served.map((demand) => cranesOf(demand).at(end) ?? 0)),
    );
    for (const first of firsts) {
      for (const last of lasts) {
        const sharing = served.filter((demand) =>
          cranesOf(demand).every((crane) => crane >= first && crane <= last),
        );
        const cranes = new Set(sharing.flatMap((demand) => [...cranesOf(demand)]));
        if (cranes.has(first) && cranes.has(last)) limit(sharing, cranes.size);
      }
    }
  }
}

/** A flexible stay with little slack must have nearly its most in every slot. */
function craneRangesOf({
  shape,
  flexible,
  place,
  from,
  to,
  slack,
}: Booking): Pick<Option, 'fewest' | 'most'> {
  const load = Array.from(shape?.load ?? []);
  if (!flexible) return { fewest: load, most: load };
  const inService = [...place.reach.inService.subarray(from, to)];
  const most = inService.map((count) => Math.min(count, flexible.max));
  return {
    most,
    fewest: inService.map((count, at) => Math.max(leastCranes(flexible, count), most[at] - slack)),
  };
}

/** Whether a column is this stay, whatever counts its flexible cranes have. */
export function isBookingOf(
  { place, shape, handling, departure }: Column,
  booking: Booking,
): boolean {
  return (
    booking.place === place &&
    booking.from === handling &&
    booking.to === handling + shape.cranes.length &&
    booking.departure === departure &&
    (booking.shape?.index ?? FLEXIBLE) === shape.index
  );
}
