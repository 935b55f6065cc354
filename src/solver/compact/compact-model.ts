/**
 * The whole problem as one integer program, with variables for each call's berth and timing, and
 * for the order of each pair of calls. It is the direct model of Tang et al. (2023, section 3.2),
 * corrected: two calls that choose one berth must be ordered, and the departure, not the berthing,
 * follows from the handling time. The paper's start and profile variables are sums of its π, and
 * are left out.
 */
import type { CallModel } from '../model/call-model';
import type { Column, Plan } from '../model/column';
import type { SlotModel } from '../model/slot-model';
import { CRANES } from '../resources/resource';
import { MixedProgram, type Term } from '../search/mixed-program';
import { StayChoice, type StayCosts, sumOf, type Timing } from './stay-choice';

export interface CompactCall {
  call: CallModel;
  timings: Timing[];
  costs: StayCosts;
}

/** A call's choice, with the paper's y: when it takes its berth and frees it; 0 when left out. */
interface Stay {
  choice: StayChoice;
  start: number;
  end: number;
  leastStart: number;
  mostEnd: number;
}

export class CompactModel {
  readonly program = new MixedProgram();
  /** The group of each berth. */
  private readonly berths: number[];
  private readonly stays: Stay[];
  /** The paper's θ: `before` frees its berth by the time that `after` takes one. */
  private readonly orders: { variable: number; before: Stay; after: Stay }[] = [];

  constructor(
    private readonly model: SlotModel,
    calls: CompactCall[],
  ) {
    this.berths = model.groups.flatMap(({ berths }, group) => berths.map(() => group));
    this.stays = calls.map((call) => this.addStay(call));
    this.stays.forEach((stay, at) => {
      for (const earlier of this.stays.slice(0, at)) this.keepApart(earlier, stay);
    });
    this.limitCranes();
  }

  limitLeftOut(calls: CallModel[], most: number): void {
    const stays = this.stays.filter(({ choice }) => calls.includes(choice.call));
    this.program.atMost(sumOf(stays.map(({ choice }) => choice.leftOut)), most);
  }

  /** In the order of the calls given, as in `valuesOf`. */
  planIn(values: Float64Array): Plan {
    return this.stays.map(({ choice }) => choice.columnIn(values));
  }

  /** A plan as a solution to start from. Its timings must be among those given. */
  valuesOf(plan: Plan): Float64Array {
    const values = new Float64Array(this.program.variables);
    const moored = this.berths.map((): Column[] => []);
    const inOrder = [...plan.keys()].sort((a, b) => (plan[a]?.start ?? 0) - (plan[b]?.start ?? 0));
    for (const at of inOrder) {
      const [column, { choice, start, end }] = [plan[at], this.stays[at]];
      if (!column) {
        values[choice.leftOut!] = 1;
        continue;
      }
      const isInWay = (other: Column): boolean =>
        Math.min(other.end, column.end) > column.start &&
        !this.mayShare(column.group, other.units, column.units);
      const berth = this.berths.findIndex(
        (group, index) => group === column.group && !moored[index].some(isInWay),
      );
      const timing = choice.timings.findIndex(
        (t) => t.shape === column.shape && t.handling === column.handling,
      );
      moored[berth].push(column);
      values[choice.where[berth]!] = values[choice.when[timing]] = 1;
      [values[start], values[end]] = [column.start, column.end];
    }
    for (const { variable, before, after } of this.orders) {
      values[variable] = Number(values[before.end] <= values[after.start]);
    }
    return values;
  }

  private addStay({ call, timings, costs }: CompactCall): Stay {
    const { program } = this;
    const choice = new StayChoice(program, call, timings, this.berths, costs);
    const mostEnd = timings.reduce((most, { end }) => Math.max(most, end), 0);
    const [start, end] = (['start', 'end'] as const).map((time) => {
      const variable = program.continuous(mostEnd);
      program.exactly([[variable, -1], ...choice.weighted((timing) => timing[time])], 0);
      return variable;
    });
    const leastStart = choice.leftOut === undefined ? timings[0].start : 0;
    return { choice, start, end, leastStart, mostEnd };
  }

  /** Only vessels that already lie at one berth together may share it. */
  private mayShare(group: number, units: number, otherUnits: number): boolean {
    return units + otherUnits <= this.model.groups[group].unitsPerBerth;
  }

  private keepApart(a: Stay, b: Stay): void {
    if (a.mostEnd <= b.leastStart || b.mostEnd <= a.leastStart) return;
    const together = this.berths.flatMap((group, berth) => {
      const both = sumOf([a.choice.where[berth], b.choice.where[berth]]);
      const shared = this.mayShare(group, a.choice.call.units(group), b.choice.call.units(group));
      return both.length === 2 && !shared ? [both] : [];
    });
    if (together.length === 0) return;
    const ordered: Term[] = [
      [this.order(a, b), -1],
      [this.order(b, a), -1],
    ];
    for (const both of together) this.program.atMost([...both, ...ordered], 1);
  }

  private order(before: Stay, after: Stay): number {
    const variable = this.program.binary();
    // The least M that will do. The paper's million would let tolerances move a vessel by a slot.
    const bigM = before.mostEnd - after.leastStart;
    this.program.atMost(
      [
        [before.end, 1],
        [after.start, -1],
        [variable, bigM],
      ],
      bigM,
    );
    this.orders.push({ variable, before, after });
    return variable;
  }

  private limitCranes(): void {
    const { capacity } = this.model;
    const atWork = Array.from({ length: capacity.to }, (): Term[] => []);
    for (const { choice } of this.stays) {
      choice.timings.forEach(({ shape, handling }, at) => {
        shape.load.forEach((cranes, slot) =>
          atWork[handling + slot].push([choice.when[at], cranes]),
        );
      });
    }
    atWork.forEach((terms, slot) => {
      if (terms.length > 0) this.program.atMost(terms, capacity.freeAt(CRANES, slot));
    });
  }
}
