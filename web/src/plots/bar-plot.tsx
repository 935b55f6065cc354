import type { ReactElement } from 'react';
import { usePalette } from '../shell/theme';
import { Plot, type Axis } from './plot';

const COLOURS = ['cranes', 'selected', 'waiting'] as const;

/** Groups of bars, each group holding one value of every measure in the same order. */
export function BarPlot(props: {
  label: string;
  height: number;
  y: Omit<Axis, 'domain'>;
  measures: string[];
  groups: { name: string; values: number[] }[];
}): ReactElement {
  const { label, height, y, measures, groups } = props;
  const palette = usePalette();
  const legend = (
    <ul className="plot-key hint">
      {measures.map((name, index) => (
        <li key={name}>
          <svg width={12} height={12} aria-hidden="true">
            <rect width={12} height={12} rx={2} fill={palette[COLOURS[index]]} />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
  const share = 0.66 / measures.length;
  return (
    <Plot
      label={label}
      height={height}
      legend={legend}
      x={{
        title: '',
        domain: [-0.5, groups.length - 0.5],
        ticks: [...groups.keys()],
        format: (index) => groups[index].name,
      }}
      y={{ ...y, domain: [0, Math.max(1, ...groups.flatMap(({ values }) => values))] }}
    >
      {(xScale, yScale) =>
        groups.flatMap(({ values }, group) =>
          values.map((value, index) => (
            <rect
              key={`${group} ${index}`}
              x={xScale(group - 0.33 + index * share)}
              y={yScale(value)}
              width={Math.max(1, xScale(share) - xScale(0) - 3)}
              height={yScale(0) - yScale(value)}
              rx={2}
              fill={palette[COLOURS[index]]}
            />
          )),
        )
      }
    </Plot>
  );
}
