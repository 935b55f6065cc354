import type { SolveProgress } from '../../../dist/solver/options';
import type { Method, Result } from '../run';
import type { Panel, Plot } from './line-plot';

type Figure = Exclude<keyof SolveProgress, 'phase'>;

const BOUND = { label: 'Lower bound', dashed: true };

/** A bound of zero says nothing yet, and would flatten the rest. */
function points(events: SolveProgress[], across: Figure, up: Figure): Panel['series'][number] {
  return events.flatMap((event) => (event[up] ? [{ x: event[across] ?? 0, y: event[up] }] : []));
}

/** The first instance of each size, under the two models of the paper's Figure 6. */
function panels(
  results: Result[],
  method: Method,
  seriesOf: (events: SolveProgress[]) => Panel['series'],
): Panel[] {
  return ['deterministic', 'robust'].flatMap((model) =>
    ['g1-1', 'g2-1', 'g3-1'].flatMap((instance) => {
      const run = results.find(
        (r) => r.method === method && r.model === model && r.instance === instance,
      );
      const series = seriesOf(run?.outcome?.trace ?? []);
      return series.flat().length > 0 ? [{ title: `${instance}, ${model}`, series }] : [];
    }),
  );
}

export function columnGenerationPlot(results: Result[]): Plot {
  return {
    title: 'Column generation by iteration',
    xLabel: 'iteration',
    wholeTicks: true,
    lines: [{ label: 'Master objective' }, BOUND],
    panels: panels(results, 'paper', (events) => {
      const rounds = events.filter(({ phase }) => phase === 'COLUMN_GENERATION');
      return [
        points(rounds, 'iteration', 'masterObjective'),
        points(rounds, 'iteration', 'lowerBound'),
      ];
    }),
  };
}

export function searchPlot(results: Result[]): Plot {
  return {
    title: 'Best cost and lower bound over time',
    xLabel: 'seconds',
    steps: true,
    lines: [{ label: 'Best cost' }, BOUND],
    panels: panels(results, 'auto', (events) => [
      points(events, 'elapsedSeconds', 'bestCost'),
      points(events, 'elapsedSeconds', 'lowerBound'),
    ]),
  };
}
