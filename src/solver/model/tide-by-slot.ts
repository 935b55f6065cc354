/**
 * The tide rule as tables. Vessels move only at slot boundaries, so the channel's depth is worked
 * out once for each, and the search then finds a vessel's next chance to move with one look-up.
 */
import type { Terminal } from '../problem';
import type { Grid } from '../rules/grid';
import { Channel, isDeepEnough } from '../rules/tide';

export class TideBySlot {
  readonly channel: Channel;
  /** The channel's depth at each boundary. */
  readonly depths: Float64Array;
  private readonly byDraft = new Map<number | undefined, Int32Array>();

  constructor(terminal: Terminal, grid: Grid) {
    this.channel = new Channel(terminal);
    this.depths = Float64Array.from({ length: grid.slots + 1 }, (_, boundary) =>
      this.channel.depthAt(grid.time(boundary)),
    );
  }

  /** For each boundary, the first from there on at which a draft may move; past the horizon if none. */
  nextPassage(draft: number | undefined): Int32Array {
    const known = this.byDraft.get(draft);
    if (known) return known;
    const needed = this.channel.depthNeeded(draft);
    const next = new Int32Array(this.depths.length);
    for (let boundary = next.length - 1, open = next.length; boundary >= 0; boundary--) {
      if (isDeepEnough(this.depths[boundary], needed)) open = boundary;
      next[boundary] = open;
    }
    this.byDraft.set(draft, next);
    return next;
  }
}
