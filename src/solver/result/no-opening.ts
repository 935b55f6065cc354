/**
 * The last reasons why a call could not be served even with the terminal to itself, once its berths,
 * profiles, tides and time are known to be enough: too few cranes, its own movements, or closures.
 */
import type { CallModel } from '../model/call-model';
import { equalBerthsOf, type SlotModel } from '../model/slot-model';
import { CRANES } from '../resources/resource';
import { counted, figure, listed, localTime } from './words';

/** The text reads on from the call's name. */
export function noOpening(call: CallModel, model: SlotModel): string {
  const found = model.hasPlaces ? firstShortageOnQuay(call, model) : firstShortage(call, model);
  if (found) return found;
  const groups = new Set([
    ...call.shapes.flatMap(({ groups }) => groups),
    ...call.places.map(({ group }) => group),
  ]);
  const names = equalBerthsOf(model);
  const berths = [...groups].flatMap((group) => names[group]);
  const hours = figure(
    Math.max(1, call.mooring + call.shortest + call.lashing) * model.grid.slotHours,
  );
  const from = localTime(model, call.start(call.firstHandling));
  const when = call.call.pin?.berthing
    ? `from ${from}`
    : `between ${from} and ${localTime(model, call.lastDeparture)}`;
  return `needs ${hours} h at a berth ${when}, and every such stay touches a closure of ${listed(berths)}`;
}

function firstShortage(call: CallModel, model: SlotModel): string | undefined {
  for (let handling = call.firstHandling; handling <= call.lastHandling; handling++) {
    for (const shape of call.shapes) {
      if (!shape.groups.some((group) => call.allowedColumn(shape, group, handling))) continue;
      return tooFewCranes(model, shape.cranes, handling, model.capacity.freeOf(CRANES));
    }
  }
  return undefined;
}

/** What stops the first stay that would avoid the closures if it had all the cranes that it wants. */
function firstShortageOnQuay(call: CallModel, model: SlotModel): string | undefined {
  const { flexible } = call;
  for (let handling = call.firstHandling; handling <= call.lastHandling; handling++) {
    const start = call.start(handling);
    const departure = call.departure(handling, call.shortest);
    const open = call.places.filter(({ openUntil }) => openUntil[start] >= departure);
    if (!call.mayStart(handling) || departure > call.lastDeparture || open.length === 0) continue;
    if (!flexible) {
      const { cranes } = call.shapes[0];
      const short = tooFewCranes(model, cranes, handling, open[0].reach.inService);
      return short ?? ownMovements(call, model);
    }
    const hours = (craneSlots: number): string => figure(craneSlots * model.grid.slotHours);
    const [{ until, given }] = open
      .map(({ openUntil, reach }) => {
        const until = Math.min(call.lastDeparture, openUntil[start]);
        let to = until - call.lashing;
        while (to > handling && call.departure(handling, to - handling) > until) to--;
        const counts = reach.inService.subarray(handling, to);
        return {
          until,
          given: counts.reduce((sum, count) => sum + Math.min(count, flexible.max), 0),
        };
      })
      .sort((a, b) => b.given - a.given);
    if (given >= flexible.needed) return ownMovements(call, model);
    const deadline = until < call.lastDeparture ? 'its place closes at' : 'it must leave by';
    return `needs ${hours(flexible.needed)} crane-hours, and the cranes ${whereInService(model)} give at most ${hours(given)} from ${localTime(model, handling)} until ${deadline} ${localTime(model, until)}`;
  }
  return undefined;
}

function tooFewCranes(
  model: SlotModel,
  cranes: number[],
  handling: number,
  inService: Int32Array,
): string | undefined {
  const short = cranes.findIndex((count, slot) => count > inService[handling + slot]);
  if (short < 0) return undefined;
  return `finds too few cranes ${whereInService(model)} for every stay: the first needs ${cranes[short]} at ${localTime(model, handling + short)}, and there are ${inService[handling + short]}`;
}

/** A limit of one movement keeps a vessel's own berthing and departure apart. */
function ownMovements(call: CallModel, model: SlotModel): string | undefined {
  const tight = call.limits.filter(({ resource }) => model.capacity.freeAt(resource, 0) < 2);
  if (tight.length === 0) return undefined;
  const hours = figure(
    Math.max(...tight.map(({ boundaries }) => boundaries)) * model.grid.slotHours,
  );
  const moves = Math.min(...tight.map(({ resource }) => model.capacity.freeAt(resource, 0)));
  return `cannot both berth and leave in time under the limit of ${counted(moves, 'movement')} in ${hours} h`;
}

function whereInService({ reach }: SlotModel): string {
  return reach.isLimited ? 'in service and within reach' : 'in service';
}
