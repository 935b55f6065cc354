/**
 * The tide rule and the bans on movements as tables. Vessels move only at slot boundaries, so the
 * channel's depth is worked out once for each, and the search then finds a vessel's next chance to
 * move with one look-up.
 */
import type { Call, Terminal } from '../problem';
import type { Grid } from '../rules/grid';
import { bannedBoundaries, concerns } from '../rules/movements';
import { Channel, isDeepEnough } from '../rules/tide';

export class TideBySlot {
  readonly channel: Channel;
  /** The channel's depth at each boundary. */
  readonly depths: Float64Array;
  private readonly tables = new Map<string, Int32Array>();

  constructor(
    private readonly terminal: Terminal,
    private readonly grid: Grid,
  ) {
    this.channel = new Channel(terminal);
    this.depths = Float64Array.from({ length: grid.slots + 1 }, (_, boundary) =>
      this.channel.depthAt(grid.time(boundary)),
    );
  }

  /** For each boundary, the first from there on at which a call may move at a draft; past the horizon if none. */
  nextPassage(draft: number | undefined, call: Call): Int32Array {
    const { terminal, grid } = this;
    const bans = terminal.movementBans?.filter((ban) => concerns(ban, call)).length ?? 0;
    // Bans concern all vessels from some length up, so their number tells which they are.
    const key = `${draft} ${bans}`;
    const known = this.tables.get(key);
    if (known) return known;
    const needed = this.channel.depthNeeded(draft);
    const banned = bannedBoundaries(call, terminal, grid);
    const next = new Int32Array(this.depths.length);
    for (let boundary = next.length - 1, open = next.length; boundary >= 0; boundary--) {
      if (!banned[boundary] && isDeepEnough(this.depths[boundary], needed)) open = boundary;
      next[boundary] = open;
    }
    this.tables.set(key, next);
    return next;
  }
}
