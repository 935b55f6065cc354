/**
 * The state of one solve, which every method and heuristic works on: the model, the budget, the
 * incumbent and the best prices. It also says how good the incumbent is in a planner's terms,
 * without the penalties.
 */
import type { CallModel } from '../model/call-model';
import { costOf, type Plan } from '../model/column';
import { mustBeServed, setPenalties } from '../model/objective';
import type { Scope, SlotModel } from '../model/slot-model';
import type { SolvePhase } from '../options';
import type { Call } from '../problem';
import { type Random, seededRandom } from '../random';
import { Prices } from '../resources/prices';
import type { Budget } from './budget';
import { Incumbent } from './incumbent';
import { costUnit, Precision } from './precision';
import { cheapestColumn } from './pricing';
import { staysAlone } from './quay/insertion';

/** How far a method has come, for progress events. */
export interface Stage {
  phase: SolvePhase;
  iteration?: number;
  masterObjective?: number;
  columns?: number;
  simulatedCost?: number;
}

/** As a scope, it has the calls that could be served with the terminal to themselves. */
export class Search implements Scope {
  readonly calls: CallModel[];
  readonly capacity: SlotModel['capacity'];
  /** Each call's best column with the terminal to itself. */
  readonly alone: Plan;
  readonly incumbent: Incumbent;
  readonly random: Random;
  /** False when there are too many priorities for the penalties to rank them exactly. */
  readonly ranksExactly: boolean;
  readonly warnings: string[] = [];
  stage: Stage = { phase: 'START' };
  /** The best estimate so far of what capacity is worth. */
  prices?: Prices;
  /** No plan that leaves out at most `leftOut` calls costs less than `cost`. */
  costBound?: { leftOut: number; cost: number };
  onStage?: () => void;

  constructor(
    readonly model: SlotModel,
    readonly budget: Budget,
    seed: number,
    mayLeaveOut = (call: Call): boolean => !mustBeServed(call),
  ) {
    this.alone = model.hasPlaces ? staysAlone(model, budget) : columnsAlone(model, budget);
    this.calls = model.calls.filter(({ index }) => this.alone[index]);
    this.capacity = model.capacity;
    this.random = seededRandom(seed);
    const unit = costUnit(this.calls, model.grid);
    const optional = this.calls.filter(({ call }) => mayLeaveOut(call));
    this.ranksExactly = setPenalties(optional, this.calls, unit);
    this.incumbent = new Incumbent(this, new Precision(unit), model.reach);
    this.incumbent.raiseBound(costOf(this.alone));
  }

  /** True once there is a proof, or no effort left. */
  get isOver(): boolean {
    return this.budget.expired() || this.incumbent.isProved;
  }

  get leftOut(): CallModel[] {
    return this.calls.filter(({ index }) => !this.incumbent.plan[index]);
  }

  /** Records how far the method has come, and reports that as an event. */
  reach(stage: Stage): void {
    this.stage = { ...this.stage, ...stage };
    this.onStage?.();
  }
}

function columnsAlone({ calls, capacity }: SlotModel, budget: Budget): Plan {
  const free = new Prices(capacity);
  return calls.map((call) => cheapestColumn(call, free, budget)?.column);
}

/** The incumbent as a schedule reports it: by cost alone, without the penalties for calls left out. */
export interface SolutionQuality {
  optimal: boolean;
  served: number;
  cost: number;
  lowerBound: number;
  gap: number;
}

export function qualityOf({
  incumbent,
  leftOut,
  calls,
  ranksExactly,
  costBound,
}: Search): SolutionQuality {
  const { cost, objective, precision } = incumbent;
  const ranked = leftOut.length === 0 || (ranksExactly && precision.resolves(objective, cost));
  const optimal = incumbent.isProved && ranked;
  const penalties = leftOut.reduce((sum, { penalty }) => sum + penalty, 0);
  const proved = incumbent.bound - penalties - (ranked ? 0 : 2 * precision.noise(objective));
  const boundOnCost = costBound && leftOut.length <= costBound.leftOut ? costBound.cost : 0;
  const lowerBound = optimal ? cost : Math.min(cost, Math.max(0, proved, boundOnCost));
  const gap = cost > 0 ? (cost - lowerBound) / cost : 0;
  return { optimal, served: calls.length - leftOut.length, cost, lowerBound, gap };
}
