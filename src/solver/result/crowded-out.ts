/**
 * Says why a call is left out that could have been served with the terminal to itself. It takes the
 * stay that the call would have had then, and names the berths or cranes that it lacks and the
 * calls that hold them.
 */
import type { CallModel } from '../model/call-model';
import type { Column, Plan } from '../model/column';
import { equalBerthsOf, type SlotModel } from '../model/slot-model';
import type { Capacity } from '../resources/capacity';
import { unitsHeld } from '../resources/holds';
import { counted, listed, localTime } from './words';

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
  if (!shortage) return undefined;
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
  }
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
  if (call.firstHandling === call.lastHandling && call.shapes.length === 1)
    return `finds no room: ${obstacle}`;
  const [from, to] = [call.start(call.firstHandling), call.lastDeparture].map((at) =>
    localTime(model, at),
  );
  return `finds no room between ${from} and ${to} beside the calls that are served. For its best stay, ${obstacle}`;
}
