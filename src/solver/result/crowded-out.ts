/**
 * Says why a call is left out that could have been served with the terminal to itself. It takes the
 * stay that the call would have had then, and names the berths, quay, cranes or movements that it
 * lacks and the calls that hold them.
 */
import type { CallModel } from '../model/call-model';
import type { Column, Plan } from '../model/column';
import { equalBerthsOf, type SlotModel } from '../model/slot-model';
import type { Capacity } from '../resources/capacity';
import { unitsHeld } from '../resources/holds';
import { DEFAULT_LIMIT_MINUTES } from '../rules/movements';
import { counted, figure, listed, localTime } from './words';

/**
 * What stands in the way of one of a call's columns, given a plan and the capacity that it leaves.
 * Undefined if the column fits.
 */
function obstacleTo(
  column: Column,
  model: SlotModel,
  plan: Plan,
  free: Capacity,
): string | undefined {
  const shortage = free.shortageFor(column);
  if (!shortage) return reachObstacleTo(column, model, plan);
  const { resource: id, slot } = shortage;
  const [resource, when] = [free.resources[id], localTime(model, slot)];
  const needed = unitsHeld(column, shortage);
  const namesOf = (clashes: (other: Column) => boolean): string =>
    listed(
      plan.flatMap((other) =>
        other && clashes(other) ? model.calls[other.call].call.reference : [],
      ),
    );
  switch (resource.kind) {
    case 'cranes':
      return `it needs ${counted(needed, 'crane')} at ${when}, and ${free.freeAt(id, slot)} would be free: it clashes with ${namesOf((other) => unitsHeld(other, shortage) > 0)}`;
    case 'berths': {
      const berths = equalBerthsOf(model)[resource.group];
      const held = berths.length === 1 ? `berth ${berths[0]} is` : `berths ${listed(berths)} are`;
      // Those that lie there then, and those that fill the berths again later in the stay.
      const clashes = ({ group, start, end }: Column): boolean =>
        group === resource.group &&
        start < column.end &&
        end > slot &&
        free.freeAt(id, Math.max(start, slot)) < needed;
      return `${held} held at ${when}, and a berth takes one vessel at a time: it clashes with ${namesOf(clashes)}`;
    }
    case 'quay': {
      const { position = 0, first = 0, last = 0 } = column.place ?? {};
      const { length = 0 } = model.calls[column.call].call.vessel;
      const clashes = ({ place, start, end }: Column): boolean =>
        place !== undefined &&
        place.first < last &&
        first < place.last &&
        start < column.end &&
        end > column.start;
      const stretch = `${figure(position)} to ${figure(position + length)} m of ${equalBerthsOf(model)[resource.group][0]}`;
      return `it needs ${stretch}, which is not clear at ${when}: it clashes with ${namesOf(clashes)}`;
    }
    case 'movements': {
      const { moves = 0, minutes = DEFAULT_LIMIT_MINUTES } =
        model.problem.terminal.movementLimits?.[resource.limit] ?? {};
      return `the limit of ${counted(moves, 'movement')} in ${figure(minutes)} minutes is reached at ${when}: it clashes with ${namesOf((other) => unitsHeld(other, shortage) > 0)}`;
    }
  }
}

function reachObstacleTo(column: Column, model: SlotModel, plan: Plan): string | undefined {
  const clash = model.reach.firstClash([...plan, column]);
  if (!clash) return undefined;
  const others = clash.calls
    .filter((call) => call !== column.call)
    .map((call) => model.calls[call].call.reference);
  const needed = counted(column.shape.cranes[clash.slot - column.handling], 'crane');
  return `it needs ${needed} at ${localTime(model, clash.slot)}, and too few within its reach would be free: it clashes with ${listed(others)}`;
}

/** Why a call that could be served alone is not in the plan. `alone` is its best column then. */
export function whyCrowdedOut(
  call: CallModel,
  alone: Column,
  model: SlotModel,
  plan: Plan,
  free: Capacity,
): string {
  const obstacle = obstacleTo(alone, model, plan, free);
  if (!obstacle) return 'was not placed before the solve stopped';
  if (
    call.firstHandling === call.lastHandling &&
    call.shapes.length === 1 &&
    call.places.length <= 1 &&
    !call.flexible
  )
    return `finds no room: ${obstacle}`;
  const [from, to] = [call.start(call.firstHandling), call.lastDeparture].map((at) =>
    localTime(model, at),
  );
  return `finds no room between ${from} and ${to} beside the calls that are served. For its best stay, ${obstacle}`;
}
