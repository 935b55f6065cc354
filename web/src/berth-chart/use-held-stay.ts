import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { isElsewhere } from '../../../src/chart/moves';
import type { ChartStay } from '../../../src/chart/plan';
import type { QuayPlace } from '../../../src/chart/view';
import { afterRest } from './after-rest';

/** Puts a call at a place, berthing at a time in epoch milliseconds. */
export type MoveStay = (call: string, place: QuayPlace, berthing: number) => void;

export interface Held {
  /** As it lay when it was taken up. */
  stay: ChartStay;
  place: QuayPlace;
  berthing: number;
}

export interface Hand {
  held?: Held;
  /** The same, for an event that comes before the next render. */
  latest: () => Held | undefined;
  hold: (held: Held) => void;
  release: () => void;
  /** Puts the stay back where it was taken up. */
  cancel: () => void;
}

/**
 * A stay on its way, by pointer or by key. Only its outline follows. The plan, which is slow to draw
 * and check again, hears of it where it rests and where it is let go.
 */
export function useHeldStay(onMove: MoveStay | undefined): Hand {
  const [held, setHeld] = useState<Held>();
  const latest = useRef<Held>(undefined);
  /** Where the plan has the stay. */
  const told = useRef<Held>(undefined);

  const tell = (next: Held | undefined): void => {
    if (!next || !told.current || isAlike(next, told.current)) return;
    told.current = next;
    onMove?.(next.stay.call, next.place, next.berthing);
  };
  const onRest = useEffectEvent(() => tell(latest.current));
  useEffect(() => held && afterRest(onRest), [held]);

  const letGo = (at: Held | undefined): void => {
    tell(at);
    latest.current = undefined;
    setHeld(undefined);
  };
  return {
    held,
    latest: () => latest.current,
    hold(next) {
      if (!latest.current) told.current = unmoved(next.stay);
      else if (isAlike(latest.current, next)) return;
      latest.current = next;
      setHeld(next);
    },
    release: () => letGo(latest.current),
    cancel: () => letGo(latest.current && unmoved(latest.current.stay)),
  };
}

export function unmoved(stay: ChartStay): Held {
  return { stay, place: { berth: stay.berth, position: stay.position }, berthing: stay.berthing };
}

function isAlike(a: Held, b: Held): boolean {
  return a.berthing === b.berthing && !isElsewhere(a.place, b.place);
}
