/** The checker's own reading of the bans on movements. */
import type { Call, MovementBan } from '../problem';
import type { Clock, Period } from './clock';

export interface Ban extends Period {
  minLength: number;
}

/** A vessel of unknown length is spared by any `minLength`. */
export function longEnough({ vessel }: Call, minLength = 0): boolean {
  return minLength <= (vessel.length ?? 0);
}

/** For a message: ` for vessels of 300 m or more`, or nothing. */
export function sayForWhom(minLength = 0): string {
  return minLength > 0 ? ` for vessels of ${minLength} m or more` : '';
}

export class Bans {
  /** For each boundary of the horizon, the ban there that stops the most vessels. */
  private readonly widest = new Map<number, Ban>();

  constructor(bans: MovementBan[], clock: Clock) {
    for (const { minLength = 0, ...span } of bans) {
      for (const period of clock.periodsOf(span)) {
        const ban = { ...period, minLength };
        const first = Math.max(clock.start, clock.ceil(ban.from));
        for (let time = first; time < ban.to && time <= clock.end; time += clock.slot) {
          if (minLength < (this.widest.get(time)?.minLength ?? Infinity))
            this.widest.set(time, ban);
        }
      }
    }
  }

  /** The ban that stops a call from moving at a boundary, if any does. */
  against(call: Call, time: number): Ban | undefined {
    const ban = this.widest.get(time);
    return ban && longEnough(call, ban.minLength) ? ban : undefined;
  }
}
