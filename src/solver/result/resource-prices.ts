/**
 * Writes the search's prices as a schedule gives them: an estimate of what one more berth, crane,
 * 100 m of quay or movement would save in each hour.
 */
import { equalBerthsOf, type SlotModel } from '../model/slot-model';
import type { Prices } from '../resources/prices';
import type { Resource, ResourceId } from '../resources/resource';
import type { ResourcePrice } from '../schedule';

/** A continuous berth is priced for this many metres, at its mean price. */
const QUAY_METRES = 100;

/** Prices as spans of equal value, to the cent. Free hours are left out. */
export function resourcePrices(
  model: SlotModel,
  prices: Prices,
  format: (time: number) => string,
): ResourcePrice[] {
  const { grid } = model;
  const { capacity } = prices;
  const spans: ResourcePrice[] = [];
  const last = Math.min(capacity.to, grid.slots);
  for (const { subject, parts } of offersOf(model, capacity.resources)) {
    const perHour = (slot: number): number => {
      const price = parts.reduce((sum, { id, units }) => sum + prices.at(id, slot) * units, 0);
      return Math.round((100 * price) / grid.slotHours) / 100;
    };
    for (let from = capacity.from, to = from; from < last; from = to) {
      const pricePerHour = perHour(from);
      while (to < last && perHour(to) === pricePerHour) to++;
      if (pricePerHour === 0) continue;
      const span = { from: format(grid.time(from)), to: format(grid.time(to)) };
      spans.push({ ...subject, ...span, pricePerHour });
    }
  }
  return spans;
}

/** What a planner would add one of, and how many units of which resources that is. */
interface Offer {
  subject: Pick<ResourcePrice, 'resource' | 'berths'>;
  parts: { id: ResourceId; units: number }[];
}

function offersOf(model: SlotModel, resources: Resource[]): Offer[] {
  const { groups, problem } = model;
  const names = equalBerthsOf(model);
  const describe = (resource: Resource): [Offer['subject'], number] => {
    switch (resource.kind) {
      case 'cranes':
        return [{ resource: 'CRANES', berths: [] }, 1];
      case 'berths':
        return [
          { resource: 'BERTH', berths: names[resource.group] },
          groups[resource.group].unitsPerBerth,
        ];
      case 'quay': {
        const { berths, unitsPerBerth } = groups[resource.group];
        const { length = QUAY_METRES } = problem.terminal.berths[berths[0]];
        return [
          { resource: 'QUAY', berths: names[resource.group] },
          (unitsPerBerth * QUAY_METRES) / length,
        ];
      }
      case 'movements':
        return [{ resource: 'MOVEMENTS', berths: [] }, 1];
    }
  };
  const offers = new Map<string, Offer>();
  resources.forEach((resource, id) => {
    const [subject, units] = describe(resource);
    const offer = offers.get(JSON.stringify(subject)) ?? { subject, parts: [] };
    offer.parts.push({ id, units });
    offers.set(JSON.stringify(subject), offer);
  });
  return [...offers.values()];
}
