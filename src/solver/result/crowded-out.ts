import type { CallModel } from '../model/call-model';
import type { Column, Plan } from '../model/column';
import type { SlotModel } from '../model/slot-model';
import { type Capacity, CRANES } from '../resources/capacity';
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
  const others = plan.filter((other) => other !== undefined);
  const names = (columns: Column[]): string =>
    listed(columns.map(({ call }) => model.calls[call].call.reference));
  const { group, units, start, end, handling, shape } = column;
  const full = (slot: number): boolean =>
    slot >= start && slot < end && !free.hasQuay(group, units, slot, slot + 1);
  for (let slot = start; slot < end; slot++) {
    if (!full(slot)) continue;
    const holders = others.filter(
      (other) =>
        other.group === group &&
        other.start < end &&
        full(Math.max(other.start, slot)) &&
        other.end > slot,
    );
    const berths = model.groups[group].berths.map((at) => model.problem.terminal.berths[at].name);
    const held = berths.length === 1 ? `berth ${berths[0]} is` : `berths ${listed(berths)} are`;
    return `${held} held at ${localTime(model, slot)}, and a berth takes one vessel at a time: it clashes with ${names(holders)}`;
  }
  const spare = (slot: number): number => free.free[free.row(CRANES, slot)];
  const short = shape.load.findIndex((count, slot) => count > spare(handling + slot));
  if (short < 0) return undefined;
  const slot = handling + short;
  const users = others.filter((other) => (other.shape.load[slot - other.handling] ?? 0) > 0);
  return `it needs ${counted(shape.load[short], 'crane')} at ${localTime(model, slot)}, and ${spare(slot)} would be free: it clashes with ${names(users)}`;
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
