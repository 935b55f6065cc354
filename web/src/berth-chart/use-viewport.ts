import { useState } from 'react';
import type { Interval } from '../../../src/chart/interval';
import { clamp } from '../../../src/chart/layout';

const SHORTEST = 4 * 3_600_000;
export const ZOOM_STEP = 1.5;

/** The stretch of time that the chart shows. */
export interface Viewport {
  range: Interval;
  /** Above 1 zooms in. `anchor` is the share of the width that stays put. */
  zoom: (factor: number, anchor?: number) => void;
  /** By a share of the width; positive is later. */
  pan: (share: number) => void;
  /** Pans, if it must, until some of the interval is in view. */
  reveal: (interval: Interval) => void;
  fit: () => void;
}

/** Fitted to the extent, and following it, until the user zooms or pans. */
export function useViewport(extent: Interval): Viewport {
  const [chosen, setChosen] = useState<Interval>();
  const change = (next: (range: Interval, length: number) => Interval): void =>
    setChosen((current) => {
      const range = current ?? extent;
      const { from, to } = next(range, range.to - range.from);
      // The plan can never be lost: the middle of the view stays inside it.
      const middle = (from + to) / 2;
      const shift = clamp(middle, extent.from, extent.to) - middle;
      return { from: from + shift, to: to + shift };
    });
  const range = chosen && chosen.from < extent.to && chosen.to > extent.from ? chosen : extent;
  if (chosen && range !== chosen) setChosen(undefined);
  return {
    range,
    zoom: (factor, anchor = 0.5) =>
      change(({ from }, length) => {
        const next = clamp(length / factor, SHORTEST, (extent.to - extent.from) * 2);
        const start = from + anchor * (length - next);
        return { from: start, to: start + next };
      }),
    pan: (share) =>
      change(({ from, to }, length) => ({ from: from + share * length, to: to + share * length })),
    reveal({ from, to }) {
      if (from < range.to && to > range.from) return;
      const middle = (from + to) / 2;
      change((_, length) => ({ from: middle - length / 2, to: middle + length / 2 }));
    },
    fit: () => setChosen(undefined),
  };
}
