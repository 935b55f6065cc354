import type { ReactElement } from 'react';
import { domainOf, Plot } from '../plots/plot';
import { usePalette } from '../shell/theme';
import { compact, money, percent } from '../ui/number-words';
import type { Simulation } from './use-simulation';

export function CostHistogram({ simulation }: { simulation: Simulation }): ReactElement {
  const { histogram, plannedCost, p95Cost } = simulation;
  const palette = usePalette();
  const edges = histogram.flatMap(({ from, to }) => [from, to]);
  const marks = [
    { label: 'As planned', cost: plannedCost },
    { label: '19 in 20', cost: p95Cost },
  ];
  return (
    <Plot
      label="The share of draws that ends at each cost"
      height={230}
      x={{ title: 'Cost', domain: domainOf([...edges, plannedCost]), format: compact }}
      y={{
        title: 'Share of draws',
        domain: [0, Math.max(0.01, ...histogram.map(({ share }) => share))],
        format: percent,
      }}
    >
      {(x, y) => (
        <>
          {histogram.map(({ from, to, share }, index) => (
            <rect
              key={index}
              x={x(from)}
              y={y(share)}
              width={Math.max(2, x(to) - x(from) - 1)}
              height={y(0) - y(share)}
              fill={from >= p95Cost && p95Cost > plannedCost ? palette.late : palette.stayEdge}
            >
              <title>{`${money(from)} to ${money(to)}: ${percent(share)}`}</title>
            </rect>
          ))}
          {marks.map(({ label, cost }, index) => (
            <g key={label} transform={`translate(${x(cost)} ${y.range()[1] + index * 18})`}>
              <line
                y2={y(0) - y.range()[1] - index * 18}
                stroke={palette.ink}
                strokeDasharray="3 3"
              />
              <text x={5} y={12} className="plot-mark">
                {label}
              </text>
            </g>
          ))}
        </>
      )}
    </Plot>
  );
}
