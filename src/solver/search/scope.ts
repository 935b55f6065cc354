import type { CallModel } from '../model/call-model';
import type { Capacity } from '../model/capacity';
import type { Column, Plan } from '../model/column';

/** Some calls, and the capacity that they may use. A plan for it lists columns in the order of `calls`. */
export interface Scope {
  calls: CallModel[];
  capacity: Capacity;
}

/** A scope with its columns listed, call by call. */
export interface Pool extends Scope {
  columns: Column[][];
}

/** The plan's cost, plus the penalty of each call that it leaves out. */
export function objectiveOf(calls: CallModel[], plan: Plan): number {
  return calls.reduce((sum, call, at) => sum + (plan[at]?.cost ?? call.penalty), 0);
}

/** A plan of the whole problem, cut down to some calls. */
export function planFor(calls: CallModel[], whole: Plan): Plan {
  return calls.map(({ index }) => whole[index]);
}
