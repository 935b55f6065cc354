import type { SlotModel } from '../model/slot-model';
import { CRANES } from '../resources/capacity';
import type { Prices } from '../resources/prices';
import type { ResourcePrice } from '../schedule';

/** Prices as spans of equal value, to the cent. Free hours are left out. */
export function resourcePrices(
  model: SlotModel,
  prices: Prices,
  format: (time: number) => string,
): ResourcePrice[] {
  const { grid, groups, problem } = model;
  const { capacity } = prices;
  const spans: ResourcePrice[] = [];
  for (let resource = 0; resource < capacity.resources; resource++) {
    const group = resource === CRANES ? undefined : groups[resource - 1];
    const berths = group?.berths.map((at) => problem.terminal.berths[at].name) ?? [];
    const perHour = (slot: number): number =>
      Math.round(
        (100 * prices.value[capacity.row(resource, slot)] * (group?.unitsPerBerth ?? 1)) /
          grid.slotHours,
      ) / 100;
    for (let from = capacity.from, to = from; from < capacity.to; from = to) {
      const pricePerHour = perHour(from);
      while (to < capacity.to && perHour(to) === pricePerHour) to++;
      if (pricePerHour === 0) continue;
      const span = { from: format(grid.time(from)), to: format(grid.time(to)) };
      spans.push({ resource: group ? 'BERTH' : 'CRANES', berths, ...span, pricePerHour });
    }
  }
  return spans;
}
