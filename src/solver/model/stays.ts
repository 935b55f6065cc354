/**
 * Converts between the search's plans, which have berth groups and slots, and a schedule's stays,
 * which have named berths and instants.
 */
import type { Placement } from '../problem';
import { utcInstant } from '../rules/grid';
import { METRE_TOLERANCE } from '../rules/places';
import type { Stay } from '../schedule';
import type { CallModel } from './call-model';
import type { Column, Place, Plan } from './column';
import { shapeFor } from './shapes';
import type { SlotModel } from './slot-model';

/** Writes a time, in epoch milliseconds, as an instant. */
type Format = (time: number) => string;

/** A plan with its berths named, in order of berthing. */
export function staysOf(model: SlotModel, plan: Plan, format: Format = utcInstant): Stay[] {
  const { berths } = model.problem.terminal;
  return nameBerths(model, plan).map(({ column, berth }): Stay => {
    const { shape, handling, departure, cost, place } = column;
    const { name } = berths[berth];
    const call = model.calls[column.call];
    const berthing = call.berthing(handling);
    return {
      call: call.call.reference,
      berth: name,
      ...(place?.position !== undefined && { position: place.position }),
      berthing: format(berthing),
      handlingStart: format(model.grid.time(handling)),
      handlingEnd: format(model.grid.time(handling + shape.cranes.length)),
      departure: format(model.grid.time(departure)),
      cranes: shape.cranes,
      cost,
      changeCost: call.costs.berthChange(name) + call.costs.timeChange(berthing),
      ...(call.call.preferred && { placeCost: call.costs.place(name, place?.position) }),
    };
  });
}

/** Adds to a plan those of the placements that the rules allow and that still fit, in their order. */
export function withPlacements(
  model: SlotModel,
  start: Plan,
  placements: (Placement & Partial<Stay>)[],
): Plan {
  const calls = new Map(model.calls.map((call) => [call.call.reference, call]));
  const plan = [...start];
  const free = model.capacity.after(plan);
  for (const placement of placements) {
    const call = calls.get(placement.call);
    const column = call && !plan[call.index] ? columnOf(model, call, placement) : undefined;
    if (!column || !free.fits(column) || model.reach.firstClash([...plan, column])) continue;
    free.take((plan[column.call] = column));
  }
  return plan;
}

/** The column for a call's placement, if the rules allow it. Whether there is room is not checked. */
export function columnOf(
  model: SlotModel,
  call: CallModel,
  placement: Placement & Partial<Stay>,
): Column | undefined {
  const { grid } = model;
  const { berthing, cranes, handlingStart, departure } = placement;
  const handling = handlingStart
    ? grid.ceil(Date.parse(handlingStart))
    : grid.ceil(Date.parse(berthing)) + call.mooring;
  if (model.hasPlaces) {
    const place = placeOf(model, call, placement);
    return (
      place &&
      call.allowedColumnAt(
        place,
        cranes,
        handling,
        departure ? grid.ceil(Date.parse(departure)) : 0,
      )
    );
  }
  const group = groupOf(model, placement.berth);
  const shape = shapeFor(call.shapes, cranes, group);
  return shape && call.allowedColumn(shape, group, handling);
}

/** The place of a call at a named berth and position, if it may lie there. */
export function placeOf(
  model: SlotModel,
  { places }: CallModel,
  { berth, position }: Pick<Placement, 'berth' | 'position'>,
): Place | undefined {
  const group = groupOf(model, berth);
  const isThere = (metres: number | undefined): boolean =>
    metres === undefined || Math.abs(metres - (position ?? NaN)) <= METRE_TOLERANCE;
  return places.find((place) => place.group === group && isThere(place.position));
}

function groupOf({ groups, problem }: SlotModel, berth: string): number {
  return groups.findIndex(({ berths }) =>
    berths.some((at) => problem.terminal.berths[at].name === berth),
  );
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
        name ? berths[at].name === name : berths[at].continuous || freeFrom[at] <= column.start,
      );
      if (berth === undefined) throw new Error('The plan holds more berths than there are.');
      freeFrom[berth] = Math.max(freeFrom[berth], column.end);
      return { column, berth };
    });
}
