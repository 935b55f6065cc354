import type { ReactElement } from 'react';
import type { Objective } from '../generated/graphql';
import { LinePlot, type Series } from '../plots/line-plot';
import { domainOf } from '../plots/plot';
import { compact, decimal } from '../ui/number-words';
import { SIMULATED_COSTS } from './objectives';
import type { SolveEvent } from './use-progress';

type Curve = 'bestCost' | 'lowerBound' | 'masterObjective' | 'simulatedCost';

interface Curves {
  label: string;
  series: Series[];
  domain: [number, number];
}

export function ConvergencePlot(props: {
  events: SolveEvent[];
  objective: Objective;
}): ReactElement {
  const { events, objective } = props;
  // A run that was taken up again after a crash starts its clock anew.
  const restart = events.findLastIndex(
    ({ elapsedSeconds }, index) => index > 0 && elapsedSeconds < events[index - 1].elapsedSeconds,
  );
  const attempt = events.slice(Math.max(0, restart));
  const { label, series, domain } =
    objective === 'PLANNED'
      ? plannedCurves(attempt)
      : simulatedCurves(attempt, SIMULATED_COSTS[objective]);
  return (
    <LinePlot
      label={`${label} over the seconds of the solve`}
      height={170}
      stepped
      series={series}
      x={{ title: 'Seconds', domain: [0, attempt.at(-1)?.elapsedSeconds || 1], format: decimal }}
      y={{ title: 'Cost', domain, format: compact }}
    />
  );
}

function plannedCurves(events: SolveEvent[]): Curves {
  const series = [
    seriesOf(events, 'bestCost', 'Best cost'),
    seriesOf(events, 'lowerBound', 'Lower bound'),
    seriesOf(events, 'masterObjective', 'Master objective'),
  ];
  // The first master objectives and bounds can be wild, and would flatten the part that matters.
  const settled = series.flatMap((one) => valuesOf(one).slice(-1));
  const [least, most] = domainOf([...valuesOf(series[0]), ...settled]);
  const lowest = Math.min(least, ...valuesOf(series[1]).slice(0, 1));
  const floor = Math.max(lowest, least - (most - least) * 0.4);
  return { label: 'Best cost, lower bound and master objective', series, domain: [floor, most] };
}

/** The bound says nothing of a simulated cost. The planned cost shows only until there is one. */
function simulatedCurves(events: SolveEvent[], name: string): Curves {
  const simulated = seriesOf(events, 'simulatedCost', `Simulated cost ${name.toLowerCase()}`);
  const shown =
    simulated.points.length > 0
      ? simulated
      : seriesOf(events, 'bestCost', 'Cost if all goes to plan');
  return { label: shown.name, series: [shown], domain: domainOf(valuesOf(shown)) };
}

function seriesOf(events: SolveEvent[], curve: Curve, name: string): Series {
  const points = events.flatMap((event): Series['points'] => {
    const value = event[curve];
    return value === null ? [] : [[event.elapsedSeconds, value]];
  });
  const changes = points.filter(([, value], index) => value !== points[index - 1]?.[1]);
  const last = changes.at(-1);
  // Costs and the bound hold to the end. Later events only repeat the master's last value.
  const holds = last && curve !== 'masterObjective';
  return { name, points: holds ? [...changes, [events.at(-1)!.elapsedSeconds, last[1]]] : changes };
}

function valuesOf({ points }: Series): number[] {
  return points.map(([, value]) => value);
}
