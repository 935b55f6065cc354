import {
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react';
import { drawAxis, drawLayers, FONTS, type Layers } from '../../../src/chart/draw-chart';
import type { Interval } from '../../../src/chart/interval';
import { FONT_SIZE, type Scene } from '../../../src/chart/layout';
import type { SvgNode } from '../../../src/chart/svg';
import { usePalette } from '../shell/theme';
import { paintCanvas } from './paint-canvas';
import { svgElement } from './svg-element';
import { OVERSCAN } from './use-drawn-ranges';

/** A sketch is seen only in passing, and more pixels would cost frames. */
const MOST_PIXEL_RATIO = 2;

/** The part of the chart that a layer shows, from its top. */
interface Box {
  left: number;
  width: number;
  height: number;
}

/**
 * The chart as pictures that the browser keeps apart: the ground, the plot and the time axis. A zoom
 * or a pan then changes no element but by a transform. `scene` has the range in view, and `layers`
 * may be for another.
 */
export function ChartLayers(props: {
  scene: Scene;
  layers: Layers;
  /** The range for which to sketch the plot, in place of the one in `layers`. */
  sketched?: Interval;
  children: ReactNode;
}): ReactElement {
  const { scene, layers, sketched, children } = props;
  const { plan, view, layout } = scene;
  const { left, right, height, quay, tide } = layout;
  const width = right - left;
  const beyond = Math.round(width * OVERSCAN);
  const plotBox = { left: left - beyond, width: width + 2 * beyond, height };
  const axisBox = { left, width, height: quay.top };
  const placed = ({ from, to }: Interval): string => {
    const stretch = (to - from) / (view.range.to - view.range.from);
    // On a whole pixel, a picture that is only shifted stays sharp.
    const shift = Math.round(layout.x(from) - left - beyond * stretch);
    return `matrix(${stretch.toFixed(6)}, 0, 0, 1, ${shift}, 0)`;
  };

  const sketch = useSketch(scene, layers, sketched);
  const isMoving = view.range.from !== layers.range.from || view.range.to !== layers.range.to;
  return (
    <div
      className="chart-layers"
      role="group"
      aria-label={`Berth chart of ${plan.terminal}`}
      style={{ height, fontFamily: FONTS, fontSize: FONT_SIZE }}
    >
      <svg width={view.width} height={height}>
        {svgElement(layers.ground, 0)}
        {svgElement(layers.legend, 1)}
      </svg>
      <div className="chart-window" style={{ left, width }}>
        <Drawn
          className="chart-plot"
          part={layers.plot}
          box={plotBox}
          style={{ transform: placed(layers.range), opacity: sketch ? 0 : 1 }}
        />
        {sketch && <Sketch part={sketch.plot} box={plotBox} transform={placed(sketch.range)} />}
        <Drawn part={layers.axis} box={axisBox} style={{ opacity: isMoving ? 0 : 1 }} />
        {isMoving && <Sketch part={drawAxis(scene)} box={axisBox} />}
        {tide && <div className="chart-tide" style={tide} />}
        {children}
      </div>
    </div>
  );
}

/** It is worked out in one frame and painted in the next, since both would not fit in one. */
function useSketch({ plan, view }: Scene, layers: Layers, range?: Interval): Layers | undefined {
  const [sketch, setSketch] = useState<Layers>();
  if (sketch && !range) setSketch(undefined);
  useLayoutEffect(() => {
    if (!range) return;
    const next = drawLayers(plan, { ...view, range, overscan: OVERSCAN });
    // Not called off by the next range, or a quick gesture would get no sketch at all.
    requestAnimationFrame(() => setSketch(next));
  }, [range, layers]);
  return range && sketch;
}

function Drawn(props: {
  part: SvgNode;
  box: Box;
  className?: string;
  style: CSSProperties;
}): ReactElement {
  const { left, width, height } = props.box;
  return (
    <div className={props.className} style={{ ...props.style, width, height }}>
      <svg width={width} height={height} viewBox={`${left} 0 ${width} ${height}`}>
        {svgElement(props.part)}
      </svg>
    </div>
  );
}

function Sketch(props: { part: SvgNode; box: Box; transform?: string }): ReactElement {
  const { part, box, transform } = props;
  const { left, width, height } = box;
  const { grid } = usePalette();
  const canvas = useRef<HTMLCanvasElement>(null);
  const ratio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.setTransform(ratio, 0, 0, ratio, -left * ratio, 0);
    context.clearRect(left, 0, width, height);
    paintCanvas(context, part, grid);
  }, [part, left, width, height, ratio, grid]);
  return (
    <canvas
      ref={canvas}
      aria-hidden="true"
      width={width * ratio}
      height={height * ratio}
      style={{ width, height, transform }}
    />
  );
}
