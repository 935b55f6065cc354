import type { SolveProgress } from '../../../dist/solver/options';
import type { Method, Result } from '../run';
import type { Panel, Plot } from './line-plot';

type Figure = Exclude<keyof SolveProgress, 'phase'>;

const BOUND = { label: 'Lower bound', dashed: true };

/** A bound of zero says nothing yet, and would flatten the rest. */
function points(events: SolveProgress[], across: Figure, up: Figure): Panel['series'][number] {
  return events.flatMap((event) => (event[up] ? [{ x: event[across] ?? 0, y: event[up] }] : []));
}

function rounds({ outcome }: Result): number {
  return Math.max(0, ...(outcome?.trace ?? []).map(({ iteration = 0 }) => iteration));
}

/**
 * The sizes and models of the paper's Figure 6. A quiet week is proved before any column is generated,
 * so each panel takes the instance on which the `paper` method needed the most rounds.
 */
function panels(
  results: Result[],
  method: Method,
  seriesOf: (events: SolveProgress[]) => Panel['series'],
): Panel[] {
  return ['deterministic', 'robust'].flatMap((model) =>
    ['g1', 'g2', 'g3'].flatMap((size) => {
      const runs = results.filter((run) => run.model === model && run.instance.startsWith(size));
      const [longest] = runs
        .filter((run) => run.method === 'paper')
        .sort((a, b) => rounds(b) - rounds(a));
      const run = runs.find((r) => r.method === method && r.instance === (longest ?? r).instance);
      const series = seriesOf(run?.outcome?.trace ?? []);
      return run && series.flat().length > 0
        ? [{ title: `${run.instance}, ${model}`, series }]
        : [];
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
      const generating = events.filter(({ phase }) => phase === 'COLUMN_GENERATION');
      return [
        points(generating, 'iteration', 'masterObjective'),
        points(generating, 'iteration', 'lowerBound'),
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
