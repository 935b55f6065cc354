import { useMemo, useState } from 'react';
import { drawChart, type Drawing } from '../../../src/chart/draw-chart';
import type { Interval } from '../../../src/chart/interval';
import type { ChartPlan } from '../../../src/chart/plan';
import type { ChartView } from '../../../src/chart/view';
import { useDebounced } from '../ui/hooks';

/** The share of the width that is drawn beyond each edge, ready to be panned in. */
const OVERSCAN = 0.3;
const MOST_STRETCH = 1.25;
const REST_MILLIS = 90;

/**
 * During a zoom or a pan, the last drawing of the stays is only shifted and stretched, which is far
 * cheaper. It is drawn anew once the gesture rests, or has gone far. `view` must keep its identity.
 */
export function useDrawing(
  plan: ChartPlan,
  view: Omit<ChartView, 'range'> | undefined,
  range: Interval,
): Drawing | undefined {
  const [drawn, setDrawn] = useState(range);
  const resting = useDebounced(range, REST_MILLIS) === range;
  if (drawn !== range && (resting || hasStrayed(drawn, range))) setDrawn(range);

  const sharp = useMemo(
    () => view && drawChart(plan, { ...view, range: drawn, overscan: OVERSCAN }),
    [plan, view, drawn],
  );
  return !view || drawn === range ? sharp : drawChart(plan, { ...view, range }, sharp?.plot);
}

function hasStrayed(drawn: Interval, range: Interval): boolean {
  const length = drawn.to - drawn.from;
  const stretch = length / (range.to - range.from);
  const beyond = Math.max(drawn.from - range.from, range.to - drawn.to) / length;
  return beyond > OVERSCAN || Math.max(stretch, 1 / stretch) > MOST_STRETCH;
}
