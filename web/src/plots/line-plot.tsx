import type { ReactElement } from 'react';
import { usePalette } from '../shell/theme';
import { domainOf, Plot, type Axis } from './plot';

export interface Series {
  name: string;
  points: [x: number, y: number][];
}

type LooseAxis = Omit<Axis, 'domain'> & Partial<Axis>;

/** Each series has its own dashes as well as its own colour. */
const STYLES = [
  { colour: 'selected', dashes: undefined },
  { colour: 'tide', dashes: '7 3' },
  { colour: 'waiting', dashes: '2 3' },
  { colour: 'now', dashes: '9 3 2 3' },
] as const;

export function LinePlot(props: {
  label: string;
  height: number;
  x: LooseAxis;
  y: LooseAxis;
  series: Series[];
  /** Each value holds until the next, and only the last is marked. */
  stepped?: boolean;
}): ReactElement {
  const { label, height, x, y, stepped } = props;
  const palette = usePalette();
  const series = props.series
    .map((one, index) => {
      const { colour, dashes } = STYLES[index % STYLES.length];
      return { ...one, pen: { stroke: palette[colour], strokeDasharray: dashes, strokeWidth: 2 } };
    })
    .filter(({ points }) => points.length > 0);
  const all = series.flatMap(({ points }) => points);
  const legend = (
    <ul className="plot-key hint">
      {series.map(({ name, pen }) => (
        <li key={name}>
          <svg width={20} height={4} aria-hidden="true">
            <path d="M0 2H20" {...pen} />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
  return (
    <Plot
      label={label}
      height={height}
      x={{ domain: domainOf(all.map(([value]) => value)), ...x }}
      y={{ domain: domainOf(all.map(([, value]) => value)), ...y }}
      legend={legend}
    >
      {(xScale, yScale) =>
        series.map(({ name, points, pen }) => {
          // A value beyond a given domain runs along the plot's edge.
          const placed = points.map(([a, b]) => [xScale(a), yScale.clamp(true)(b)]);
          const line = placed.map(([a, b], index) =>
            index === 0 ? `M${a} ${b}` : stepped ? `H${a}V${b}` : `L${a} ${b}`,
          );
          return (
            <g key={name} data-series={name}>
              <path d={line.join('')} fill="none" strokeLinejoin="round" {...pen} />
              {(stepped ? placed.slice(-1) : placed).map(([a, b], index) => (
                <circle key={index} cx={a} cy={b} r={3.2} fill={pen.stroke} />
              ))}
            </g>
          );
        })
      }
    </Plot>
  );
}
