/**
 * Berths that every call and closure treats alike form a group. The search only counts how many of
 * a group's berths are in use, and names them afterwards. Otherwise it would try every way to swap
 * equal berths.
 */
import type { Problem } from '../problem';
import type { Grid } from '../rules/grid';

export interface BerthGroup {
  /** Indices into the terminal's berths. */
  berths: number[];
  /**
   * How many vessels it takes at once: one for each berth, or more where several already lie at one
   * berth.
   */
  units: number;
  /** What a newly berthing call takes: all the units of a berth. */
  unitsPerBerth: number;
  /** For each boundary, the first closed slot from there on, or the horizon's end. */
  openUntil: Int32Array;
}

/** `treatment(berth)` must be the same text for two berths only if every call treats them alike. */
export function groupBerths(
  problem: Problem,
  grid: Grid,
  treatment: (berth: number) => string,
): BerthGroup[] {
  const groups = new Map<string, BerthGroup>();
  problem.terminal.berths.forEach(({ name, closures }, berth) => {
    const closed = grid.touched(closures, problem.terminal.timeZone);
    const lying = problem.calls.filter((call) => call.alongside?.berth === name).length;
    const key = lying > 1 ? `shared ${berth}` : `${closed.join('')} ${treatment(berth)}`;
    const unitsPerBerth = Math.max(1, lying);
    const group = groups.get(key) ?? {
      berths: [],
      units: 0,
      unitsPerBerth,
      openUntil: openUntil(closed),
    };
    group.berths.push(berth);
    group.units += unitsPerBerth;
    groups.set(key, group);
  });
  return [...groups.values()];
}

function openUntil(closed: Uint8Array): Int32Array {
  const until = new Int32Array(closed.length + 1).fill(closed.length);
  for (let slot = closed.length - 1; slot >= 0; slot--) {
    until[slot] = closed[slot] ? slot : until[slot + 1];
  }
  return until;
}
