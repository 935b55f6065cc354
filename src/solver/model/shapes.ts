/**
 * A shape is a crane profile prepared for the search. A profile is dominated if another is no
 * longer and uses no more cranes in any slot, since that one fits wherever it does and costs no
 * more. Only profiles that are not dominated become shapes.
 */
import type { Random } from '../random';

/** A crane profile as the search uses it. */
export interface Shape {
  /** Its place in its call's list, or `FLEXIBLE`. */
  index: number;
  cranes: number[];
  /** What it takes from the crane rows: `cranes`, or nothing where cranes can never run short. */
  load: Int32Array;
  /**
   * `load` as pairs of a slot and the change in that slot. A flat profile has two, however long it
   * is.
   */
  steps: Int32Array;
  /** The berth groups where it may be used and no other shape is at least as good. */
  groups: number[];
}

/** The index of a shape that is in no list, but was dealt to a call with flexible cranes. */
export const FLEXIBLE = -1;

export function flexibleShape(cranes: number[]): Shape {
  const load = Int32Array.from(cranes);
  return { index: FLEXIBLE, cranes, load, steps: stepsOf(load), groups: [] };
}

/** A profile that may become a shape, with the berth groups that allow it. */
export interface Candidate extends Pick<Shape, 'cranes' | 'groups'> {
  /** Kept even where it is dominated. */
  isWanted?: boolean;
}

/** Shortest first. A candidate is dropped wherever one kept before it is no longer and no heavier. */
export function undominatedShapes(candidates: Candidate[], cranesBind: boolean): Shape[] {
  const ordered = candidates.toSorted((a, b) => compareProfiles(a.cranes, b.cranes));
  const shapes: Shape[] = [];
  for (const { cranes, groups, isWanted } of ordered) {
    const load = Int32Array.from(cranesBind ? cranes : []);
    let open = groups;
    for (const kept of isWanted ? [] : shapes) {
      const shared = open.some((group) => kept.groups.includes(group));
      if (shared && isNoHeavier(kept.load, load)) {
        open = open.filter((group) => !kept.groups.includes(group));
      }
    }
    if (open.length > 0) {
      shapes.push({ index: shapes.length, cranes, load, steps: stepsOf(load), groups: open });
    }
  }
  return shapes;
}

/** By length, then slot by slot, so that a profile comes before all that it dominates. */
function compareProfiles(a: number[], b: number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const slot = a.findIndex((count, at) => count !== b[at]);
  return slot < 0 ? 0 : a[slot] - b[slot];
}

function isNoHeavier(shorter: Int32Array, longer: Int32Array): boolean {
  for (let slot = 0; slot < shorter.length; slot++) if (shorter[slot] > longer[slot]) return false;
  return true;
}

function stepsOf(load: Int32Array): Int32Array {
  const steps: number[] = [];
  for (let slot = 0, before = 0; slot <= load.length; slot++) {
    const count = slot < load.length ? load[slot] : 0;
    if (count !== before) steps.push(slot, count - before);
    before = count;
  }
  return Int32Array.from(steps);
}

/** The shape that stands for a profile in a berth group: itself, or one that is at least as good. */
export function shapeFor(shapes: Shape[], cranes: number[], group: number): Shape | undefined {
  const load = Int32Array.from(cranes);
  const asGood = shapes.filter(
    (shape) =>
      shape.groups.includes(group) &&
      shape.cranes.length <= cranes.length &&
      isNoHeavier(shape.load, load),
  );
  return asGood.find((shape) => compareProfiles(shape.cranes, cranes) === 0) ?? asGood.at(0);
}

/** With more shapes than this, a call's cheapest columns would all share a few starts. */
export const FEW_SHAPES = 10;

/**
 * A few of a call's shapes: each berth group's quickest, the `present` one, and a spread over all
 * lengths.
 */
export function sampleShapes(shapes: Shape[], random: Random, present?: Shape): Shape[] {
  if (shapes.length <= FEW_SHAPES) return shapes;
  const stride = shapes.length / (FEW_SHAPES - 2);
  const spread = Array.from({ length: FEW_SHAPES - 2 }, (_, at) =>
    Math.floor((at + random()) * stride),
  );
  const reached = new Set<number>();
  return shapes.filter((shape) => {
    const known = reached.size;
    for (const group of shape.groups) reached.add(group);
    return reached.size > known || shape === present || spread.includes(shape.index);
  });
}
