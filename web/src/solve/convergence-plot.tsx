import type { ReactElement } from 'react';
import { LinePlot, type Series } from '../plots/line-plot';
import { domainOf } from '../plots/plot';
import { compact, decimal } from '../ui/number-words';
import type { SolveEvent } from './use-progress';

const CURVES = [
  ['bestCost', 'Best cost'],
  ['lowerBound', 'Lower bound'],
  ['masterObjective', 'Master objective'],
] as const;

export function ConvergencePlot({ events }: { events: SolveEvent[] }): ReactElement {
  // A run that was taken up again after a crash starts its clock anew.
  const restart = events.findLastIndex(
    ({ elapsedSeconds }, index) => index > 0 && elapsedSeconds < events[index - 1].elapsedSeconds,
  );
  const attempt = events.slice(Math.max(0, restart));
  const end = attempt.at(-1)?.elapsedSeconds ?? 0;
  const series = CURVES.map(([field, name]): Series => {
    const points = attempt.flatMap((event): Series['points'] => {
      const value = event[field];
      return value === null ? [] : [[event.elapsedSeconds, value]];
    });
    const changes = points.filter(([, value], index) => value !== points[index - 1]?.[1]);
    const last = changes.at(-1);
    // The best cost and the bound hold to the end. Later events only repeat the master's last value.
    const holds = last && field !== 'masterObjective';
    return { name, points: holds ? [...changes, [end, last[1]]] : changes };
  });

  // The first master objectives and bounds can be wild, and would flatten the part that matters.
  const costs = series[0].points.map(([, cost]) => cost);
  const settled = series.flatMap(({ points }) => points.slice(-1).map(([, value]) => value));
  const [least, most] = domainOf([...costs, ...settled]);
  const lowest = Math.min(least, ...series[1].points.slice(0, 1).map(([, bound]) => bound));
  const floor = Math.max(lowest, least - (most - least) * 0.4);
  return (
    <LinePlot
      label="Best cost, lower bound and master objective over the seconds of the solve"
      height={170}
      stepped
      series={series}
      x={{ title: 'Seconds', domain: [0, end || 1], format: decimal }}
      y={{ title: 'Cost', domain: [floor, most], format: compact }}
    />
  );
}
