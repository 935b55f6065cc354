import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { useRef, type ReactElement, type ReactNode } from 'react';
import { textWidth } from '../../../src/chart/fit-text';
import { useSize } from '../ui/hooks';

type Scale = ScaleLinear<number, number>;

export interface Axis {
  title: string;
  domain: [number, number];
  format: (value: number) => string;
  /** Default: round values. */
  ticks?: number[];
}

interface Props {
  /** Says what the plot shows, for those who cannot see it. */
  label: string;
  height: number;
  x: Axis;
  y: Axis;
  children: (x: Scale, y: Scale) => ReactNode;
  legend?: ReactNode;
}

const [TOP, BOTTOM, RIGHT] = [26, 38, 14];

/** Axes and a grid, as wide as its parent. */
export function Plot({ label, height, x, y, children, legend }: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const width = useSize(frame)?.width ?? 0;
  const floor = height - BOTTOM;
  const yScale = scaleLinear(y.domain, [floor, TOP]).nice(4);
  const yTicks = y.ticks ?? yScale.ticks(4);
  const left = Math.max(0, ...yTicks.map((tick) => textWidth(y.format(tick), 12))) + 8;
  const xScale = scaleLinear(x.domain, [left, width - RIGHT]);
  const xTicks = x.ticks ?? xScale.ticks(Math.max(2, Math.floor(width / 80)));
  return (
    <div className="plot" ref={frame}>
      <svg width="100%" height={height} role="img" aria-label={label}>
        {width > 0 && (
          <>
            <text y={12}>{y.title}</text>
            {yTicks.map((tick) => (
              <g key={tick} transform={`translate(0 ${yScale(tick)})`}>
                <line x1={left} x2={width - RIGHT} className="plot-grid" />
                <text x={left - 8} dy={4} textAnchor="end">
                  {y.format(tick)}
                </text>
              </g>
            ))}
            {xTicks.map((tick) => (
              <text key={tick} x={xScale(tick)} y={floor + 17} textAnchor="middle">
                {x.format(tick)}
              </text>
            ))}
            <text x={(left + width - RIGHT) / 2} y={height - 3} textAnchor="middle">
              {x.title}
            </text>
            {children(xScale, yScale)}
          </>
        )}
      </svg>
      {legend}
    </div>
  );
}

/** From the least value to the greatest, widened when they are one. */
export function domainOf(values: number[]): [number, number] {
  if (values.length === 0) return [0, 1];
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const air = Math.abs(most) * 0.05 || 1;
  return most - least > air / 1000 ? [least, most] : [Math.max(0, least - air), most + air];
}
