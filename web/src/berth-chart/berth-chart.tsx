import { useEffect, useLayoutEffect, useMemo, useRef, type ReactElement } from 'react';
import { drawLayers } from '../../../src/chart/draw-chart';
import { withRange } from '../../../src/chart/layout';
import type { ChartStay } from '../../../src/chart/plan';
import type { ChartView } from '../../../src/chart/view';
import { usePalette } from '../shell/theme';
import { useSize } from '../ui/hooks';
import { stayAt, type ChartControls, type MoveStay } from './chart-controls';
import { ChartLayers } from './chart-layers';
import { handleKey } from './keyboard';
import { HeldOutline, MarkedOutline } from './outlines';
import { OVERSCAN, useDrawnRanges } from './use-drawn-ranges';
import { useHeldStay } from './use-held-stay';
import { usePointer } from './use-pointer';
import { useWheel } from './use-wheel';

type Props = Omit<ChartControls, 'layout' | 'hand'> &
  Pick<ChartView, 'now' | 'selected' | 'windows' | 'clashing' | 'formerPlaces'> & {
    /** Absent for those who may not plan. */
    onMove?: MoveStay;
  };

/** The chart that a planner works in. It fills its parent. */
export function BerthChart(props: Props): ReactElement {
  const { plan, viewport, onSelect, onMove, onMark, ...marks } = props;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const palette = usePalette();
  const { range } = viewport;
  const { drawn, sketched } = useDrawnRanges(range);

  const selected = plan.stays.find(({ call }) => call === marks.selected);
  const inView = plan.stays.find(({ departure }) => departure > drawn.from);
  const tabStop = (selected ?? inView ?? plan.stays.at(-1))?.call;
  // The marks count by what they say, so that a render of the page around the chart draws nothing.
  const said = JSON.stringify({ ...marks, clashing: [...(marks.clashing ?? [])] });
  const view = useMemo(
    () => size && { id: 'screen', ...size, ...marks, palette, tabStop },
    [size, said, palette, tabStop],
  );
  const layers = useMemo(
    () => view && drawLayers(plan, { ...view, range: drawn, overscan: OVERSCAN }),
    [plan, view, drawn],
  );
  const layout = layers && withRange(layers.layout, range);
  const scene = view && layout && { plan, view: { ...view, range }, layout };

  const hand = useHeldStay(onMove);
  const controls = { plan, viewport, layout, onSelect, onMark, hand: onMove && hand };
  const { handlers, marking } = usePointer(frame, controls, marks.selected);
  useWheel(frame, controls);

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
      className={onMark ? 'berth-chart markable' : 'berth-chart'}
      onKeyDown={(event) => handleKey(event, controls)}
      onKeyUp={({ key }) => /^(Arrow|Page)/.test(key) && hand.release()}
      onBlur={({ relatedTarget }) => frame.current?.contains(relatedTarget) || hand.release()}
      onFocus={({ target }) => reveal(stayAt(target, plan))}
      {...handlers}
    >
      {scene && (
        <ChartLayers scene={scene} layers={layers} sketched={sketched}>
          {hand.held && <HeldOutline scene={scene} held={hand.held} />}
          {marking && <MarkedOutline scene={scene} marked={marking} />}
        </ChartLayers>
      )}
    </div>
  );
}
