/**
 * Converts between the search's plans, which have berth groups and slots, and a schedule's stays,
 * which have named berths and instants.
 */
import type { Placement } from '../problem';
import type { Stay } from '../schedule';
import type { Column, Plan } from './column';
import { shapeFor } from './shapes';
import type { SlotModel } from './slot-model';

/** Writes a time, in epoch milliseconds, as an instant. */
type Format = (time: number) => string;

/** A plan with its berths named, in order of berthing. */
export function staysOf(model: SlotModel, plan: Plan, format: Format): Stay[] {
  const { berths } = model.problem.terminal;
  return nameBerths(model, plan).map(({ column, berth }): Stay => {
    const { group, shape, handling, departure, cost } = column;
    const call = model.calls[column.call];
    const berthing = call.berthing(handling);
    return {
      call: call.call.reference,
      berth: berths[berth].name,
      berthing: format(berthing),
      handlingStart: format(model.grid.time(handling)),
      handlingEnd: format(model.grid.time(handling + shape.cranes.length)),
      departure: format(model.grid.time(departure)),
      cranes: shape.cranes,
      cost,
      changeCost: call.groupCost[group] + call.costs.timeChange(berthing),
    };
  });
}

/** Adds to a plan those of the placements that the rules allow and that still fit, in their order. */
export function withPlacements(
  model: SlotModel,
  start: Plan,
  placements: (Placement & Partial<Stay>)[],
): Plan {
  const { grid, problem } = model;
  const calls = new Map(model.calls.map((call) => [call.call.reference, call]));
  const plan = [...start];
  const free = model.capacity.after(plan);
  for (const { call: reference, berth, berthing, cranes, handlingStart } of placements) {
    const call = calls.get(reference);
    if (!call || plan[call.index]) continue;
    const group = model.groups.findIndex(({ berths }) =>
      berths.some((at) => problem.terminal.berths[at].name === berth),
    );
    const shape = shapeFor(call.shapes, cranes, group);
    const handling = handlingStart
      ? grid.ceil(Date.parse(handlingStart))
      : grid.ceil(Date.parse(berthing)) + call.mooring;
    const column = shape && call.allowedColumn(shape, group, handling);
    if (column && free.fits(column)) free.take((plan[call.index] = column));
  }
  return plan;
}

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
