/**
 * Writes the search's prices as a schedule gives them: an estimate of what one more berth or crane
 * would save in each hour.
 */
import { equalBerthsOf, type SlotModel } from '../model/slot-model';
import type { Resource } from '../resources/holds';
import type { Prices } from '../resources/prices';
import type { ResourcePrice } from '../schedule';

/** Prices as spans of equal value, to the cent. Free hours are left out. */
export function resourcePrices(
  model: SlotModel,
  prices: Prices,
  format: (time: number) => string,
): ResourcePrice[] {
  const { grid, groups } = model;
  const names = equalBerthsOf(model);
  const { capacity } = prices;
  const spans: ResourcePrice[] = [];
  /** What a planner would add one of, and how many units of the resource that is. */
  const describe = (resource: Resource): [Pick<ResourcePrice, 'resource' | 'berths'>, number] => {
    switch (resource.kind) {
      case 'cranes':
        return [{ resource: 'CRANES', berths: [] }, 1];
      case 'berths':
        return [
          { resource: 'BERTH', berths: names[resource.group] },
          groups[resource.group].unitsPerBerth,
        ];
    }
  };
  for (const [id, resource] of capacity.resources.entries()) {
    const [subject, units] = describe(resource);
    const perHour = (slot: number): number =>
      Math.round((100 * prices.at(id, slot) * units) / grid.slotHours) / 100;
    for (let from = capacity.from, to = from; from < capacity.to; from = to) {
      const pricePerHour = perHour(from);
      while (to < capacity.to && perHour(to) === pricePerHour) to++;
      if (pricePerHour === 0) continue;
      const span = { from: format(grid.time(from)), to: format(grid.time(to)) };
      spans.push({ ...subject, ...span, pricePerHour });
    }
  }
  return spans;
}
