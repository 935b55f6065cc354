import type { Column, Plan } from './column';
import type { SlotModel } from './slot-model';

/** Each column of a plan with a berth of its group, in order of start. */
export function nameBerths(model: SlotModel, plan: Plan): { column: Column; berth: number }[] {
  const { berths } = model.problem.terminal;
  const lyingAt = (column: Column): string | undefined =>
    model.calls[column.call].call.alongside?.berth;
  const freeFrom = berths.map(() => 0);
  return plan
    .filter((column) => column !== undefined)
    .sort((a, b) => a.start - b.start || Number(!lyingAt(a)) - Number(!lyingAt(b)))
    .map((column) => {
      const name = lyingAt(column);
      // Stays are intervals, so in order of start any free berth of the group will do.
      const berth = model.groups[column.group].berths.find((at) =>
        name ? berths[at].name === name : freeFrom[at] <= column.start,
      );
      if (berth === undefined) throw new Error('The plan holds more berths than there are.');
      freeFrom[berth] = Math.max(freeFrom[berth], column.end);
      return { column, berth };
    });
}
