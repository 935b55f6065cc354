// graphql-js builds a list's entries without a pause. Given as promises, they are built as those settle.
import { setImmediate as nextTurn } from 'node:timers/promises';

/** This many fields take about 20 ms. */
const FIELDS_A_SLICE = 5000;

/** Spreads the building of one large answer over turns of the event loop. */
export class Slices {
  private room = FIELDS_A_SLICE;
  /** Settles when the present slice may be built. The first need not wait. */
  private turn?: Promise<unknown>;

  /** `width` is how many fields each entry has. */
  spread(list: unknown[], width: number): unknown[] {
    if (width === 0) return list;
    return list.map((entry) => {
      if (this.room <= 0) {
        this.room = FIELDS_A_SLICE;
        this.turn = (this.turn ?? Promise.resolve()).then(() => nextTurn());
      }
      this.room -= width;
      return this.turn ? this.turn.then(() => entry) : entry;
    });
  }
}
