import { useState } from 'react';
import { overlaps, type Interval } from '../../../src/chart/interval';
import { clamp } from '../../../src/chart/layout';

const DAY = 24 * 3_600_000;
const SHORTEST = DAY / 6;
/** The view of the present: how much of it lies before now, and the most that it shows. */
const PRESENT = { past: 0.2, days: 3 };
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
  /** Absent unless the plan is under way. */
  showNow?: () => void;
}

/**
 * Until the user zooms or pans, it follows the plan's extent or, given `now`, the clock. `earliest`
 * lets a pan go back before the extent.
 */
export function useViewport(extent: Interval, now?: number, earliest = extent.from): Viewport {
  const [chosen, setChosen] = useState<Interval | 'whole'>();
  const home = now === undefined ? extent : aroundNow(extent, now);
  const bounds = {
    from: Math.min(extent.from, home.from, earliest),
    to: Math.max(extent.to, home.to),
  };
  const rangeOf = (choice: typeof chosen): Interval =>
    choice === 'whole' ? extent : choice && overlaps(choice, bounds) ? choice : home;
  const range = rangeOf(chosen);
  if (typeof chosen === 'object' && range !== chosen) setChosen(undefined);

  const change = (next: (range: Interval, length: number) => Interval): void =>
    setChosen((current) => {
      const before = rangeOf(current);
      const { from, to } = next(before, before.to - before.from);
      // The plan can never be lost: the middle of the view stays inside it.
      const middle = (from + to) / 2;
      const shift = clamp(middle, bounds.from, bounds.to) - middle;
      return { from: from + shift, to: to + shift };
    });
  return {
    range,
    zoom: (factor, anchor = 0.5) =>
      change(({ from }, length) => {
        const next = clamp(length / factor, SHORTEST, (bounds.to - bounds.from) * 2);
        const start = from + anchor * (length - next);
        return { from: start, to: start + next };
      }),
    pan: (share) =>
      change(({ from, to }, length) => ({ from: from + share * length, to: to + share * length })),
    reveal(interval) {
      if (overlaps(interval, range)) return;
      const middle = (interval.from + interval.to) / 2;
      change((_, length) => ({ from: middle - length / 2, to: middle + length / 2 }));
    },
    fit: () => setChosen('whole'),
    showNow: now === undefined ? undefined : () => setChosen(undefined),
  };
}

/** Whole days long, so that a re-plan seldom changes the scale. */
function aroundNow(extent: Interval, now: number): Interval {
  const days = Math.ceil((extent.to - now) / (1 - PRESENT.past) / DAY);
  const length = clamp(days, 1, PRESENT.days) * DAY;
  const from = now - PRESENT.past * length;
  return { from, to: from + length };
}
