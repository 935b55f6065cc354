import { type Capacity, CRANES } from '../model/capacity';
import type { CallModel } from '../model/call-model';
import { type Column, costOf, type Plan } from '../model/column';
import type { Budget } from './budget';
import { Prices } from './prices';
import { cheapestColumn } from './pricing';
import { objectiveOf, type Pool, type Scope } from './scope';

/** Prices, and the Lagrangian bound that they prove. */
export interface Relaxation {
  prices: Prices;
  bound: number;
}

/** The figures of a known plan. */
export interface Known {
  objective: number;
  cost: number;
}

export function knownFrom(calls: CallModel[], plan: Plan): Known {
  return { objective: objectiveOf(calls, plan), cost: costOf(plan) };
}

/** Picks each call's cheapest column at some prices, and returns the sum of their priced costs. */
export type Choose = (prices: Prices, pick: (column: Column) => void) => number;

export function chooseFromScope({ calls }: Scope, budget: Budget): Choose {
  const previous: (Column | undefined)[] = [];
  return (prices, pick) =>
    calls.reduce((sum, call, at) => {
      // The last choice is usually close, and lets the scan stop early.
      let column = previous[at];
      let priced = column ? prices.priced(column) : Infinity;
      if (priced > call.penalty) [column, priced] = [undefined, call.penalty];
      const better = cheapestColumn(call, prices, budget, priced);
      if (better) ({ column, priced } = better);
      if (column) pick((previous[at] = column));
      return sum + priced;
    }, 0);
}

export function chooseFromPool({ calls, columns }: Pool, budget: Budget): Choose {
  const byCost = columns.map((own) => own.toSorted((a, b) => a.cost - b.cost));
  return (prices, pick) => {
    let [sum, scanned] = [0, 0];
    for (let at = 0; at < calls.length; at++) {
      let least = calls[at].penalty;
      let best: Column | undefined;
      for (const column of byCost[at]) {
        if (column.cost >= least) break;
        scanned++;
        const priced = prices.priced(column);
        if (priced >= least) continue;
        least = priced;
        best = column;
      }
      if (best) pick(best);
      sum += least;
    }
    budget.spend(scanned * 20);
    return sum;
  };
}

/**
 * The volume algorithm (Barahona and Anbil 2000): subgradient steps along a running mean of the
 * overuse. It comes close to the LP's bound with no LP, and its prices lie off the LP's corners,
 * which guides a sweep better. `known` sets the length of the steps.
 */
export function ascend(
  start: Prices,
  choose: Choose,
  known: Known,
  rounds: number,
  budget: Budget,
): Relaxation {
  const { capacity, span } = start;
  const rows = capacity.free.length;
  const centre = start.value.slice();
  const trial = new Prices(capacity, centre.slice());
  const overuse = new Overuse(capacity);
  const evaluate = (): number => {
    overuse.clear();
    const value = choose(trial, (column) => overuse.add(column)) - trial.worth();
    overuse.total();
    budget.spend(rows * 12);
    return value;
  };
  let bound = evaluate();
  const direction = overuse.rows.slice();
  // A vessel takes several cranes but one berth; this puts the two kinds of row on one scale.
  const craneWeight = 1 / Math.max(1, overuse.meanLoad ** 2);
  let [pace, failures] = [0.1, 0];
  for (
    let round = 0;
    round < rounds && bound < known.objective && pace > 1e-5 && !budget.expired();
    round++
  ) {
    let norm = 0;
    for (let row = 0; row < rows; row++) {
      if (direction[row] > 0 || centre[row] > 0)
        norm += direction[row] ** 2 * (row < span ? craneWeight : 1);
    }
    if (norm < 1e-12) break;
    // Penalties dwarf costs, and a step of their size would throw the prices far off.
    const gap = Math.min(known.objective - bound, Math.max(bound, known.cost, 1));
    const step = (pace * gap) / norm;
    for (let row = 0; row < rows; row++) {
      trial.value[row] = Math.max(
        0,
        centre[row] + step * direction[row] * (row < span ? craneWeight : 1),
      );
    }
    trial.refresh();
    const value = evaluate();
    const blend = Math.max(0.02, Math.min(0.15, 8 / (round + 1)));
    let agreement = 0;
    for (let row = 0; row < rows; row++) {
      agreement += overuse.rows[row] * (trial.value[row] - centre[row]);
      direction[row] += blend * (overuse.rows[row] - direction[row]);
    }
    if (value > bound) {
      bound = value;
      centre.set(trial.value);
      failures = 0;
      if (agreement >= 0) pace = Math.min(2, pace * 1.3);
    } else if (++failures >= Math.max(4, rounds / 60)) {
      failures = 0;
      pace *= 0.66;
    }
  }
  return { prices: new Prices(capacity, centre), bound };
}

/** By how much some columns exceed each row's capacity; negative where they leave room. */
class Overuse {
  readonly rows: Float64Array;
  private readonly changes: Int32Array;
  private craneSlots = 0;
  private slotsWorked = 0;

  constructor(private readonly capacity: Capacity) {
    this.rows = new Float64Array(capacity.free.length);
    this.changes = new Int32Array(capacity.free.length + 1);
  }

  get meanLoad(): number {
    return this.craneSlots / Math.max(1, this.slotsWorked);
  }

  clear(): void {
    this.changes.fill(0);
    this.craneSlots = this.slotsWorked = 0;
  }

  add({ group, units, start, end, handling, shape: { steps, load } }: Column): void {
    const { capacity, changes } = this;
    changes[capacity.row(1 + group, start)] += units;
    changes[capacity.row(1 + group, end)] -= units;
    const first = capacity.row(CRANES, handling);
    for (let at = 0; at < steps.length; at += 2) {
      changes[first + steps[at]] += steps[at + 1];
      this.craneSlots -= steps[at] * steps[at + 1];
    }
    this.slotsWorked += load.length;
  }

  total(): void {
    const { rows, changes } = this;
    const { free } = this.capacity;
    for (let row = 0, used = 0; row < rows.length; row++) {
      used += changes[row];
      rows[row] = used - free[row];
    }
  }
}
