/** Counts berthings and departures against a terminal's limits, to say where one more has room. */
import type { Call, MovementLimit } from '../problem';
import type { Grid } from '../rules/grid';
import { boundariesSharing, concerns } from '../rules/movements';

interface Count {
  limit: MovementLimit;
  /** How many consecutive boundaries share the limit's moves. */
  span: number;
  /** For each boundary, the movements in the span that ends there. */
  moves: Int32Array;
}

export class MovementTally {
  private readonly counts: Count[];

  constructor(limits: MovementLimit[], grid: Grid) {
    this.counts = limits.map((limit) => {
      const span = Math.min(boundariesSharing(limit, grid), grid.slots + 1);
      return { limit, span, moves: new Int32Array(grid.slots + span) };
    });
  }

  clear(): void {
    for (const { moves } of this.counts) moves.fill(0);
  }

  add(call: Call, boundary: number, change = 1): void {
    for (const { limit, span, moves } of this.counts) {
      if (!concerns(limit, call)) continue;
      const end = Math.min(boundary + span, moves.length);
      for (let last = Math.max(0, boundary); last < end; last++) moves[last] += change;
    }
  }

  remove(call: Call, boundary: number): void {
    this.add(call, boundary, -1);
  }

  /** A limit that leaves a call no room to move at a boundary, with the boundaries that fill it. */
  fullSpan(
    call: Call,
    boundary: number,
  ): { limit: MovementLimit; first: number; last: number } | undefined {
    for (const { limit, span, moves } of this.counts) {
      if (!concerns(limit, call)) continue;
      for (let last = boundary; last < boundary + span; last++) {
        if (moves[last] >= limit.moves) return { limit, first: last - span + 1, last };
      }
    }
    return undefined;
  }
}
