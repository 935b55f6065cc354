import { useEffect, useLayoutEffect, useRef, type ReactElement } from 'react';
import { drawChart } from '../../../src/chart/draw-chart';
import type { ChartView } from '../../../src/chart/view';
import { usePalette } from '../shell/theme';
import { useNow } from '../ui/use-now';
import { useSize } from '../ui/use-size';
import type { ChartControls } from './chart-controls';
import { handleKey } from './keyboard';
import { svgElement } from './svg-element';
import { usePointer } from './use-pointer';

type Props = Omit<ChartControls, 'layout'> &
  Pick<ChartView, 'selected' | 'windows' | 'clashing' | 'formerPlaces'>;

/** The chart that a planner works in. It fills its parent. */
export function BerthChart({ plan, viewport, onSelect, onMove, ...marks }: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const palette = usePalette();
  const now = useNow(30_000);
  const { range } = viewport;

  const selected = plan.stays.find(({ call }) => call === marks.selected);
  const tabStop = (selected ?? plan.stays.find(({ departure }) => departure > range.from))?.call;
  const drawing =
    size && drawChart(plan, { id: 'screen', ...size, ...marks, range, palette, now, tabStop });
  const controls = { plan, viewport, onSelect, onMove, layout: drawing?.layout };
  const pointer = usePointer(frame, controls);

  // Only a new selection, or a move of it, brings it into view: a pan may leave it behind.
  useEffect(() => {
    if (selected) viewport.reveal({ from: selected.berthing, to: selected.departure });
  }, [selected?.call, selected?.berthing]);
  useLayoutEffect(() => {
    if (!frame.current?.contains(document.activeElement)) return;
    frame.current.querySelector<SVGElement>('[aria-pressed="true"]')?.focus();
  }, [marks.selected]);

  return (
    <div
      ref={frame}
      className="berth-chart"
      onKeyDown={(event) => handleKey(event, controls)}
      {...pointer}
    >
      {drawing && svgElement(drawing.svg)}
    </div>
  );
}
