import {
  type BoolVar,
  CpModel,
  type CpSolver,
  Domain,
  type IntervalVar,
  type IntVar,
  LinearExpr,
  type LinearExprLike,
} from 'or-tools-wasm/cp-sat';
import { type Timing, timingsOf } from '../../../dist/solver/compact/stay-choice';
import type { CallModel } from '../../../dist/solver/model/call-model';
import type { Plan } from '../../../dist/solver/model/column';
import type { SlotModel } from '../../../dist/solver/model/slot-model';
import { berthsOf, CRANES } from '../../../dist/solver/resources/resource';
import { stretches } from './stretches';

interface Stay {
  call: CallModel;
  handling: IntVar;
  departure: IntVar;
  shapes: BoolVar[];
  groups: Map<number, BoolVar>;
}

/**
 * The problem in intervals: a cumulative for each group of equal berths, and one for the cranes. The
 * tide is in the domains of the times. Costs are whole numbers of `unit`.
 */
export class IntervalModel {
  readonly model = new CpModel();
  private readonly stays: Stay[];
  /** For each of the slot model's resources. */
  private readonly uses: [IntervalVar, LinearExprLike][][];

  constructor(
    private readonly slots: SlotModel,
    private readonly unit: number,
  ) {
    const { calls, capacity, groups } = slots;
    this.uses = capacity.resources.map(() => []);
    this.stays = calls.map((call) => this.addStay(call, timingsOf(call, capacity, Infinity)));
    for (const stay of this.stays) {
      this.holdBerth(stay);
      this.useCranes(stay);
    }
    const cranes = slots.problem.terminal.cranes.length;
    const available = capacity.freeOf(CRANES);
    for (const { from, to, value } of stretches(available.map((count) => cranes - count))) {
      this.uses[CRANES].push([this.model.newFixedSizeIntervalVar(from, to - from), value]);
    }
    this.uses.forEach((uses, id) => {
      const resource = capacity.resources[id];
      const most = resource.kind === 'berths' ? groups[resource.group].units : cranes;
      const intervals = uses.map(([interval]) => interval);
      if (most === 1 && resource.kind === 'berths') this.model.addNoOverlap(intervals);
      else
        this.model.addCumulative(
          intervals,
          uses.map(([, demand]) => demand),
          most,
        );
    });
    this.model.minimize(LinearExpr.sum(this.stays.flatMap((stay) => this.costsOf(stay))));
  }

  planIn(solver: CpSolver): Plan {
    return this.stays.map(({ call, handling, shapes, groups }) => {
      const [group] = [...groups].find(([, there]) => solver.value(there))!;
      return call.column(
        call.shapes[shapes.findIndex((chosen) => solver.value(chosen))],
        group,
        solver.value(handling),
      );
    });
  }

  private addStay(call: CallModel, timings: Timing[]): Stay {
    if (timings.length === 0) throw new Error(`${call.call.reference} cannot be served.`);
    const { model } = this;
    const among = (time: (timing: Timing) => number): IntVar =>
      model.newIntVarFromDomain(Domain.fromValues(new Set(timings.map(time))));
    const handling = among((timing) => timing.handling);
    const departure = among((timing) =>
      call.departure(timing.handling, timing.shape.cranes.length),
    );
    const shapes = call.shapes.map(() => model.newBoolVar());
    const usable = new Set(call.shapes.flatMap((shape) => shape.groups));
    const groups = new Map([...usable].map((group) => [group, model.newBoolVar()]));
    model.addExactlyOne(shapes);
    model.addExactlyOne(groups.values());
    call.shapes.forEach((shape, at) => {
      model.addBoolOr([shapes[at].not(), ...shape.groups.map((group) => groups.get(group)!)]);
    });
    // Leaving later than the first passage is never cheaper, so it need not be forbidden.
    const worked = LinearExpr.weightedSum(
      shapes,
      call.shapes.map((shape) => shape.cranes.length),
    );
    model.add(departure.ge(handling.plus(worked).plus(call.lashing)));
    return { call, handling, departure, shapes, groups };
  }

  private holdBerth({ call, handling, departure, groups }: Stay): void {
    const { model, slots } = this;
    const buffer = slots.grid.slotsFor(slots.problem.terminal.bufferMinutes ?? 0);
    const start = handling.minus(call.mooring);
    for (const [group, there] of groups) {
      const shortest = call.shapes.find((shape) => shape.groups.includes(group))!.cranes.length;
      const length = model.newIntVar(
        call.mooring + shortest + call.lashing + buffer,
        slots.grid.slots + buffer,
      );
      this.uses[berthsOf(group)].push([
        model.newOptionalIntervalVar(start, length, departure.plus(buffer), there),
        1,
      ]);
      const closed = slots.groups[group].openUntil
        .slice(0, -1)
        .map((until, slot) => Number(until === slot));
      for (const { from, to } of stretches(closed)) {
        const before = model.newBoolVar();
        model.add(departure.le(from)).onlyEnforceIf([there, before]);
        model.add(start.ge(to)).onlyEnforceIf([there, before.not()]);
      }
    }
  }

  private useCranes({ call, handling, shapes }: Stay): void {
    const { model } = this;
    call.shapes.forEach(({ load }, at) => {
      for (const { from, to, value } of stretches(load)) {
        this.uses[CRANES].push([
          model.newOptionalFixedSizeIntervalVar(handling.plus(from), to - from, shapes[at]),
          value,
        ]);
      }
    });
  }

  /** Waiting is linear in the start. Delay is the greater of zero and the line through its last two values. */
  private costsOf({ call, handling, departure }: Stay): LinearExprLike[] {
    const line = (cost: (boundary: number) => number, last: number, time: IntVar): LinearExpr => {
      const [atLast, before] = [last, last - 1].map((at) => Math.round(cost(at) / this.unit));
      return time
        .minus(last)
        .times(atLast - before)
        .plus(atLast);
    };
    const delay = this.model.newIntVar(
      0,
      Math.round(call.departureCost(call.lastDeparture) / this.unit),
    );
    this.model.add(delay.ge(line((at) => call.departureCost(at), call.lastDeparture, departure)));
    return [delay, line((at) => call.startCost(at), call.lastHandling, handling)];
  }
}
