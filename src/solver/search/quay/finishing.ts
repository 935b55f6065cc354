/**
 * Chooses among the plans of one cost, in a model with places, just before a plan is written. In
 * order: calls keep their published places and times, vessels leave as soon as their cranes allow
 * with none booked idle, calls keep their published cranes, and all other cranes are made steady.
 *
 * It works on a copy, with counted effort and random numbers of its own. So it never disturbs the
 * search, and gives the same answer for the same plan on any machine.
 */
import { costOf, type Plan } from '../../model/column';
import { objectiveOf, planFor } from '../../model/objective';
import type { SlotModel } from '../../model/slot-model';
import { columnOf, withPlacements } from '../../model/stays';
import { seededRandom } from '../../random';
import { effortToKeepPublished, type PlanFinisher } from '../../replan/keep-published';
import { publishedPlacements } from '../../replan/published';
import { Budget } from '../budget';
import { inArrivalOrder } from '../heuristics/construction';
import type { Search } from '../search';
import { Insertion, insertInOrder } from './insertion';
import { slotCostOf } from './quay-improvement';
import { MOVE_PRICE, RuinAndRecreate } from './ruin-recreate';
import { steadyCranes } from './steady-cranes';
import { WorkingPlan } from './working-plan';

/** About what finishing takes for each call, in seconds. */
export const FINISHING_PER_CALL = 0.008;
/** The share of the full effort that steadies a plan which is written while the search goes on. */
const INTERIM_EFFORT = 0.15;

export class QuayFinisher implements PlanFinisher {
  readonly model: SlotModel;
  private latest: { version: number; plan: Plan } | undefined;

  /** Unless it `mayMove` calls, it changes only their cranes. */
  constructor(
    private readonly search: Search,
    private readonly mayMove: boolean,
  ) {
    this.model = search.model;
  }

  get plan(): Plan {
    const { incumbent } = this.search;
    if (this.latest?.version !== incumbent.version) {
      const finished = this.finished(INTERIM_EFFORT);
      // The schedule states the incumbent's cost, so a gain must wait for the search or for `finish`.
      const isEqual =
        Math.abs(costOf(finished) - incumbent.cost) <= incumbent.precision.noise(incumbent.cost) &&
        this.model.calls.every(({ index }) => !finished[index] === !incumbent.plan[index]);
      this.latest = { version: incumbent.version, plan: isEqual ? finished : [...incumbent.plan] };
    }
    return this.latest.plan;
  }

  get planOnSearchModel(): Plan {
    return this.plan;
  }

  finish(): void {
    const { incumbent, calls } = this.search;
    incumbent.replace(calls, planFor(calls, this.finished(1)));
    this.latest = { version: incumbent.version, plan: [...incumbent.plan] };
  }

  private finished(effort: number): Plan {
    const { model, search, mayMove } = this;
    const isReplan = mayMove && model.problem.replan?.published !== undefined;
    const plan = new WorkingPlan(model, isReplan ? this.withFewMoves() : search.incumbent.plan);
    if (mayMove) this.shorten(plan);
    if (isReplan) this.restoreCranes(plan);
    steadyCranes(plan, seededRandom(1), effort);
    return plan.plan;
  }

  private withFewMoves(): Plan {
    const { model, search } = this;
    const { calls, incumbent } = search;
    const annealer = new RuinAndRecreate(search, slotCostOf(search), seededRandom(1));
    if (annealer.movedIn(incumbent.plan) === 0) return incumbent.plan;
    const budget = Budget.of({ seconds: Infinity, work: effortToKeepPublished(calls.length) });
    const published = withPlacements(model, [], publishedPlacements(model));
    const mended = insertInOrder(model, published, inArrivalOrder(calls), budget);
    const isBetter =
      objectiveOf(calls, planFor(calls, mended)) <= incumbent.objective + MOVE_PRICE / 10 &&
      annealer.movedIn(mended) <= annealer.movedIn(incumbent.plan);
    const cold = { from: MOVE_PRICE / 4, to: MOVE_PRICE / 20 };
    const start = isBetter ? mended : incumbent.plan;
    return annealer.movedIn(start) === 0 ? start : annealer.anneal(start, calls, cold, budget);
  }

  /** Books each stay again at its own place and time, with the shortest handling that it can get. */
  private shorten(plan: WorkingPlan): void {
    const insertion = new Insertion(plan);
    const bookings = plan.bookings.flatMap((booking) => (booking?.flexible ? booking : []));
    for (const { call, place, from, to, cost, departure } of bookings.sort((a, b) => a.to - b.to)) {
      plan.remove(call);
      const again = insertion.insert(call, cost + MOVE_PRICE, undefined, [place], from, from);
      if (again && again.to <= to && again.departure <= departure && again.cost <= cost)
        plan.commit();
      else plan.undo();
    }
  }

  /** Gives each call that has not moved its published cranes and departure, where that costs no more. */
  private restoreCranes(plan: WorkingPlan): void {
    const { model } = this;
    const calls = new Map(model.calls.map((call) => [call.call.reference, call]));
    const wanted = publishedPlacements(model).flatMap((placement) => {
      const call = calls.get(placement.call);
      const column = call && columnOf(model, call, placement);
      const booking = call && plan.bookings[call.index];
      const hasNotMoved =
        booking && booking.place === column?.place && booking.start === column.start;
      return hasNotMoved && column.cost <= booking.cost ? column : [];
    });
    const restore = (columns: typeof wanted): boolean => {
      for (const column of columns) plan.remove(model.calls[column.call]);
      const fits = columns.every((column) => plan.addAsGiven(column));
      if (fits) plan.commit();
      else plan.undo();
      return fits;
    };
    // One may fit only once a later one is back, so those that fail get a second turn.
    if (!restore(wanted))
      for (const column of wanted.filter((each) => !restore([each]))) restore([column]);
  }
}
