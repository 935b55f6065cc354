/**
 * Among plans of one cost, a re-plan keeps what was published, even when change is free. The search
 * knows nothing of this: it merges equal berths, drops dominated profiles and takes any plan that is
 * no dearer. So each plan is brought back towards the published one just before it is written, on a
 * second model that tells all berths apart and keeps the published profiles.
 *
 * This works on a copy, with counted effort of its own, so it never disturbs the search, and gives
 * the same answer for the same plan on any machine.
 */
import { BerthChooser } from '../explain/choose-berths';
import { costOf, type Plan } from '../model/column';
import { mustBeServed, planFor } from '../model/objective';
import { buildSlotModel, equalBerthsOf, type SlotModel } from '../model/slot-model';
import { staysOf, withPlacements } from '../model/stays';
import type { RateOptions } from '../options';
import { Prices } from '../resources/prices';
import { Budget } from '../search/budget';
import { inArrivalOrder } from '../search/heuristics/construction';
import type { Search } from '../search/search';
import { slottedPlanOf } from '../slotted-plan';
import { EjectionChains } from './ejection-chains';

/** The effort spent on one plan, in units of about a second. */
export function effortToKeepPublished(calls: number): number {
  return 0.04 + 0.0005 * calls;
}

/** Chooses which of the plans that are as good as the incumbent is written. */
export interface PlanFinisher {
  readonly model: SlotModel;
  /** A plan on `model` that serves as many as the incumbent at the same cost. */
  readonly plan: Plan;
  /** The same stays, on the search's model. */
  readonly planOnSearchModel: Plan;
  /** For when the search has ended: takes gains too, which the incumbent adopts. */
  finish(): void;
}

export class PublishedPlanKeeper implements PlanFinisher {
  /** The search's problem, with each berth a group of its own. */
  readonly model: SlotModel;
  private readonly chains: EjectionChains;
  private latest: { version: number; plan: Plan } | undefined;

  constructor(
    private readonly search: Search,
    options: RateOptions,
  ) {
    const { problem, blocked, calls } = search.model;
    this.model = buildSlotModel(problem, options, blocked, 'as published');
    for (const call of this.model.calls) call.penalty = calls[call.index].penalty;
    this.chains = new EjectionChains(this.model);
  }

  get plan(): Plan {
    const { version } = this.search.incumbent;
    if (this.latest?.version !== version) {
      this.latest = { version, plan: this.restore((plan) => this.compare(plan) === 0) };
    }
    return this.latest.plan;
  }

  get planOnSearchModel(): Plan {
    const { groups } = this.search.model;
    const groupOf = (berth: number): number =>
      groups.findIndex(({ berths }) => berths.includes(berth));
    return this.plan.map((column) => column && { ...column, group: groupOf(column.group) });
  }

  finish(): void {
    const { incumbent, calls, model } = this.search;
    for (;;) {
      const plan = this.restore((other) => this.compare(other) <= 0);
      if (this.compare(plan) === 0) {
        this.latest = { version: incumbent.version, plan };
        return;
      }
      const merged = withPlacements(model, [], staysOf(this.model, plan));
      if (!incumbent.adopt(calls, planFor(calls, merged))) return;
    }
  }

  private restore(accepts: (plan: Plan) => boolean): Plan {
    const { chains, model } = this;
    const work = effortToKeepPublished(model.calls.length);
    const budget = (): Budget => Budget.of({ seconds: Infinity, work });
    const found = this.incumbentAtNamedBerths();
    if (chains.changesIn(found) === 0) return found;
    const whole = this.allAsPublished(found, budget());
    const isBetter = accepts(whole) && chains.changesIn(whole) < chains.changesIn(found);
    return chains.reduceChanges(isBetter ? whole : found, accepts, budget());
  }

  private incumbentAtNamedBerths(): Plan {
    const { model, incumbent } = this.search;
    const { problem } = model;
    const slotted = slottedPlanOf(problem, staysOf(model, incumbent.plan));
    new BerthChooser(slotted, equalBerthsOf(model)).keepPublished();
    const placements = slotted.stays.map(({ stay, berth }) => ({
      ...stay,
      berth: problem.terminal.berths[berth].name,
    }));
    return withPlacements(this.model, [], placements);
  }

  /** Every call that can be is as published. The others that `found` serves take what is free. */
  private allAsPublished(found: Plan, budget: Budget): Plan {
    const { chains, model } = this;
    const room = new Prices(model.capacity.copy());
    const order = inArrivalOrder(model.calls).sort(
      (a, b) => Number(mustBeServed(b.call)) - Number(mustBeServed(a.call)),
    );
    const plan: Plan = [];
    for (const call of order) {
      const column = chains.publishedColumn(call);
      if (column && room.capacity.fits(column)) room.capacity.take((plan[call.index] = column));
    }
    for (const call of order) {
      const present = found[call.index];
      if (!present || plan[call.index]) continue;
      const choices = [
        ...(room.capacity.fits(present) ? [chains.choiceOf(call, present)] : []),
        ...chains.freeChoices(call, room, Infinity, budget),
      ];
      const column = choices.sort((a, b) => a.changes - b.changes || a.cost - b.cost).at(0)?.column;
      if (column) room.capacity.take((plan[call.index] = column));
    }
    return plan;
  }

  /**
   * Negative if a plan is better than the incumbent, 0 if it is as good, and else positive. Penalties
   * and costs are compared apart, since a large penalty would round a small cost away.
   */
  private compare(plan: Plan): number {
    const { calls, incumbent, leftOut } = this.search;
    const { precision, cost } = incumbent;
    const missing = calls.filter(({ index }) => !plan[index]);
    const [own, theirs] = [missing, leftOut].map((some) =>
      some.reduce((sum, { penalty }) => sum + penalty, 0),
    );
    if (Math.abs(own - theirs) > precision.noise(theirs)) return own - theirs;
    if (missing.length !== leftOut.length) return 1;
    const added = costOf(plan) - cost;
    return Math.abs(added) <= precision.noise(cost) ? 0 : added;
  }
}
