/**
 * Hands cranes out along their rail. They cannot pass each other, so each vessel in turn takes the
 * first that are in service and can reach it, and leaves the rest of the rail to the next.
 */
import type { Terminal } from '../problem';
import { reaches } from '../rules/cranes';
import type { QuayPlace } from '../slotted-plan';

/** 1 for each crane that can reach a vessel; undefined at a terminal where all reach everywhere. */
export type ReachedBy = Uint8Array | undefined;

/** The cranes that one vessel works in a slot. */
export interface Gang {
  count: number;
  reachedBy: ReachedBy;
}

export function cranesReaching({ berths, cranes }: Terminal, place: QuayPlace): ReachedBy {
  if (!cranes.some(({ reach }) => reach)) return undefined;
  const { name } = berths[place.berth];
  return Uint8Array.from(cranes, (crane) => Number(reaches(crane, name, place.stretch)));
}

/** `out` has 1 for each crane in outage. */
export function canServe(crane: number, out: Uint8Array, reachedBy: ReachedBy): boolean {
  return out[crane] === 0 && reachedBy?.[crane] !== 0;
}

/** How many of the cranes from `first` to before `end` can serve a vessel. */
export function countServing(
  out: Uint8Array,
  reachedBy: ReachedBy,
  first = 0,
  end = out.length,
): number {
  let count = 0;
  for (let crane = first; crane < end; crane++) if (canServe(crane, out, reachedBy)) count++;
  return count;
}

/** Takes cranes from `first` on. Returns the first that is left, or Infinity if there are too few. */
export function takeFromLeft(
  first: number,
  count: number,
  out: Uint8Array,
  reachedBy: ReachedBy,
): number {
  let crane = first;
  for (let missing = count; missing > 0; crane++) {
    if (crane >= out.length) return Infinity;
    if (canServe(crane, out, reachedBy)) missing--;
  }
  return crane;
}

/** Takes cranes before `end`. Returns the last that it took, or -Infinity if there are too few. */
export function takeFromRight(
  end: number,
  count: number,
  out: Uint8Array,
  reachedBy: ReachedBy,
): number {
  let crane = end;
  for (let missing = count; missing > 0;) {
    if (--crane < 0) return -Infinity;
    if (canServe(crane, out, reachedBy)) missing--;
  }
  return crane;
}

/** The most cranes that the gang at `own` can have while the others, in quay order, keep theirs. */
export function mostCranesFor(own: number, gangs: Gang[], out: Uint8Array): number {
  let [first, end] = [0, out.length];
  for (let at = 0; at < own; at++) {
    first = takeFromLeft(first, gangs[at].count, out, gangs[at].reachedBy);
  }
  for (let at = gangs.length - 1; at > own; at--) {
    end = takeFromRight(end, gangs[at].count, out, gangs[at].reachedBy);
  }
  return countServing(out, gangs[own].reachedBy, first, end);
}
