/**
 * Berths that every call and closure treats alike form a group. The search only counts how many of
 * a group's berths are in use, and names them afterwards. Otherwise it would try every way to swap
 * equal berths. A continuous berth is always a group of its own.
 */
import type { Berth, Problem } from '../problem';
import type { Grid } from '../rules/grid';
import { gapOf, overlap, vesselStretch } from '../rules/places';

export interface BerthGroup {
  /** Indices into the terminal's berths. */
  berths: number[];
  /**
   * How many vessels it takes at once: one for each berth, or more where several already lie at one
   * berth. At a continuous berth, this holds for each stretch.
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
  problem.terminal.berths.forEach((record, berth) => {
    const { closures, continuous } = record;
    const closed = grid.touched(closures, problem.terminal.timeZone);
    const lying = vesselsSharing(record, problem);
    const key =
      lying > 1 || continuous ? `alone ${berth}` : `${closed.join('')} ${treatment(berth)}`;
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

/** How many vessels alongside a berth are in the way of another. Records can say so, and are facts. */
function vesselsSharing(berth: Berth, { calls }: Problem): number {
  const lying = calls.flatMap(({ alongside, vessel }) =>
    alongside?.berth === berth.name ? vesselStretch(vessel.length, alongside.position) : [],
  );
  return lying.filter((own) =>
    lying.some((other) => other !== own && overlap(own, other, gapOf(berth))),
  ).length;
}

/** For each boundary, the first closed slot from there on, or the horizon's end. */
export function openUntil(closed: Uint8Array): Int32Array {
  const until = new Int32Array(closed.length + 1).fill(closed.length);
  for (let slot = closed.length - 1; slot >= 0; slot--) {
    until[slot] = closed[slot] ? slot : until[slot + 1];
  }
  return until;
}
