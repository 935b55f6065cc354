/**
 * The rules about movements, which are berthings and departures. A ban forbids them for a time, and
 * a limit allows only so many in any span. The berthing of a vessel alongside is past, and counts
 * for neither.
 */
import type { Call, MovementLimit, Terminal } from '../problem';
import type { Grid } from './grid';
import { occurrencesOf } from './repeats';

export const DEFAULT_LIMIT_MINUTES = 60;

/** Whether a ban or a limit concerns a call. One with a `minLength` spares vessels of unknown length. */
export function concerns({ minLength = 0 }: { minLength?: number }, { vessel }: Call): boolean {
  return (vessel.length ?? 0) >= minLength;
}

/** 1 for each boundary of the horizon, the last included, at which a ban stops a call from moving. */
export function bannedBoundaries(call: Call, terminal: Terminal, grid: Grid): Uint8Array {
  const banned = new Uint8Array(grid.slots + 1);
  const horizon = { from: grid.start, to: grid.time(grid.slots) + 1 };
  for (const ban of terminal.movementBans ?? []) {
    if (!concerns(ban, call)) continue;
    for (const { from, to } of occurrencesOf(ban, terminal.timeZone, horizon)) {
      banned.fill(1, Math.max(0, grid.ceil(from)), grid.ceil(to));
    }
  }
  return banned;
}

/** How many consecutive boundaries share a limit's moves. Movements this far apart do not. */
export function boundariesSharing({ minutes }: MovementLimit, grid: Grid): number {
  return Math.max(1, grid.slotsFor(minutes ?? DEFAULT_LIMIT_MINUTES));
}
