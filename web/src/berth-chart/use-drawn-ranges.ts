import { useEffect, useState } from 'react';
import type { Interval } from '../../../src/chart/interval';
import { afterRest } from './after-rest';

/** The share of the width that is drawn beyond each edge, ready to be panned in. */
export const OVERSCAN = 0.25;
/** A new sketch takes a frame, so it is begun before the edge of the last comes into view. */
const MOST_BEYOND = 0.21;
const MOST_STRETCH = 1.7;

/**
 * Drawing hundreds of stays takes longer than a frame. So during a zoom or a pan the last picture is
 * only shifted and stretched. When that has gone far, a sketch for the range `sketched` takes its
 * place, and once the gesture rests the chart is `drawn` anew.
 */
export function useDrawnRanges(range: Interval): { drawn: Interval; sketched?: Interval } {
  const [ranges, setRanges] = useState<{ drawn: Interval; sketched?: Interval }>({ drawn: range });
  if (hasStrayed(ranges.sketched ?? ranges.drawn, range)) setRanges({ ...ranges, sketched: range });

  const { from, to } = range;
  const isDrawn = !ranges.sketched && ranges.drawn.from === from && ranges.drawn.to === to;
  useEffect(() => {
    if (isDrawn) return;
    return afterRest(() => setRanges({ drawn: { from, to } }));
  }, [from, to, isDrawn]);
  return ranges;
}

function hasStrayed(drawn: Interval, range: Interval): boolean {
  const length = drawn.to - drawn.from;
  const stretch = length / (range.to - range.from);
  const beyond = Math.max(drawn.from - range.from, range.to - drawn.to) / length;
  return beyond > MOST_BEYOND || stretch > MOST_STRETCH;
}
