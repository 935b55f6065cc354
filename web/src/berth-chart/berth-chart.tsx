import { useEffect, useLayoutEffect, useMemo, useRef, type ReactElement } from 'react';
import type { ChartStay } from '../../../src/chart/plan';
import type { ChartView } from '../../../src/chart/view';
import { usePalette } from '../shell/theme';
import { useNow, useSize } from '../ui/hooks';
import { stayAt, type ChartControls } from './chart-controls';
import { handleKey } from './keyboard';
import { svgElement } from './svg-element';
import { useDrawing } from './use-drawing';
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
  const tabStop = (selected ?? plan.stays.at(0))?.call;
  const { windows, clashing, formerPlaces } = marks;
  const view = useMemo(
    () => size && { id: 'screen', ...size, ...marks, palette, now, tabStop },
    [size, selected, windows, clashing, formerPlaces, palette, now, tabStop],
  );
  const drawing = useDrawing(plan, view, range);
  const controls = { plan, viewport, onSelect, onMove, layout: drawing?.layout };
  const pointer = usePointer(frame, controls);

  const reveal = (stay: ChartStay | undefined): void =>
    stay && viewport.reveal({ from: stay.berthing, to: stay.departure });
  // Only a new selection, or a move of it, brings it into view: a pan may leave it behind.
  useEffect(() => reveal(selected), [selected?.call, selected?.berthing]);
  useLayoutEffect(() => {
    if (!frame.current?.contains(document.activeElement)) return;
    frame.current.querySelector<SVGElement>('[aria-pressed="true"]')?.focus();
  }, [marks.selected]);

  return (
    <div
      ref={frame}
      className="berth-chart"
      onKeyDown={(event) => handleKey(event, controls)}
      onFocus={({ target }) => reveal(stayAt(target, plan))}
      {...pointer}
    >
      {drawing && svgElement(drawing.svg)}
    </div>
  );
}
