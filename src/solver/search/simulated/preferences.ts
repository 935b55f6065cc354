/**
 * Many plans are nearly equal on the draws, and a search left to itself would choose among them by
 * noise. So it adds small prices for what a planner dislikes. They appear in no reported cost.
 */
import type { Column, Plan } from '../../model/column';
import type { SlotModel } from '../../model/slot-model';
import { placeOf } from '../../model/stays';
import { craneSlotsIn, publishedProfileOf } from '../../rules/profiles';

/** Each as a share of what one call costs on average. */
const PRICE = {
  changeOfCount: 0.004,
  /** For booking twice the crane-hours that a call needs. */
  extraWork: 0.01,
  /** For each slot that a stay lasts, so that no departure is promised later than it need be. */
  slot: 0.0002,
  /** In a re-plan, for a call that leaves its published place or time, and for one whose cranes alone change. */
  moved: 0.05,
  otherCranes: 0.01,
};

export class Preferences {
  constructor(
    private readonly model: SlotModel,
    private readonly callCost: number,
  ) {}

  ofPlan(plan: Plan): number {
    return plan.reduce((sum, column) => sum + (column ? this.of(column) : 0), 0);
  }

  of(column: Column): number {
    const { flexible } = this.model.calls[column.call];
    const { cranes } = column.shape;
    let price = PRICE.slot * (column.departure - column.start) + this.ofChange(column);
    if (flexible) {
      price += PRICE.extraWork * (craneSlotsIn(cranes) / flexible.needed - 1);
      for (let at = 1; at < cranes.length; at++)
        if (cranes[at] !== cranes[at - 1]) price += PRICE.changeOfCount;
    }
    return price * this.callCost;
  }

  private ofChange({ call: index, place, handling, shape }: Column): number {
    const { model } = this;
    const call = model.calls[index];
    const { published } = call;
    if (!published) return 0;
    const hasMoved =
      call.berths &&
      (call.berthing(handling) !== Date.parse(published.berthing) ||
        place !== placeOf(model, call, published));
    if (hasMoved) return PRICE.moved;
    return publishedProfileOf(call.call, published, model.grid)?.join() === shape.cranes.join()
      ? 0
      : PRICE.otherCranes;
  }
}
