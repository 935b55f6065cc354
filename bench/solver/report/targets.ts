import type { Result } from '../run';
import {
  excess,
  fixed,
  isProved,
  markdownTable,
  median,
  percent,
  SAME_COST,
  sameProblem,
} from './figures';

/** `met` is undefined where the results cannot tell. */
interface Finding {
  target: string;
  measured: string;
  met?: boolean;
}

type Check = (runs: Result[]) => Finding;

function near(figure: 'best' | 'lowerBound', allowed: number): Check {
  const name = figure === 'best' ? 'the reference cost' : 'the reference bound';
  const target = allowed === 0 ? `at or below ${name}` : `at most ${100 * allowed}% above ${name}`;
  return (runs) => {
    if (runs.some((run) => run.reference?.[figure] === undefined))
      return { target, measured: 'no reference' };
    const over = runs.map((run) => excess(run, run.reference![figure]!));
    const [good, below] = [
      over.filter((share) => share <= allowed),
      over.filter((share) => share < 0),
    ];
    const worst = Math.max(...over);
    const measured = `${good.length} of ${runs.length}${below.length > 0 ? `, ${below.length} below it` : ''}; worst ${percent(worst)} (${runs[over.indexOf(worst)].instance})`;
    return { target, measured, met: good.length === runs.length };
  };
}

function proves(least: number): Check {
  return (runs) => {
    const proved = runs.filter(isProved).length;
    return {
      target: `at least ${least} proved`,
      measured: `${proved} of ${runs.length}`,
      met: proved >= least,
    };
  };
}

const quickProofs: Check = (runs) => {
  const seconds = median(runs.map((run) => (isProved(run) ? run.outcome!.seconds : Infinity)));
  return {
    target: 'median time to proof under 1 s',
    measured: fixed(seconds, 2, ' s'),
    met: seconds < 1,
  };
};

function noDearerThan(method: string, name: string, results: Result[]): Check {
  const target = `never dearer than ${name}`;
  return (runs) => {
    const margins = runs.flatMap((run) => {
      const peer = results.find(
        (r) => r.method === method && sameProblem(r, run) && r.limitSeconds === run.limitSeconds,
      );
      if (!peer) return [];
      const [ours, theirs] = [run.outcome, peer.outcome];
      if (!ours || !theirs) return [ours ? Infinity : -Infinity];
      return [ours.served - theirs.served || theirs.cost - ours.cost];
    });
    if (margins.length < runs.length)
      return { target, measured: `${margins.length} of ${runs.length} compared` };
    const cheaper = margins.filter((margin) => margin > SAME_COST).length;
    const dearer = margins.filter((margin) => margin < -SAME_COST).length;
    const unanswered = margins.filter((margin) => margin === Infinity).length;
    const note = unanswered > 0 ? ` (in ${unanswered}, it had no schedule)` : '';
    const measured = `${cheaper} cheaper${note}, ${runs.length - cheaper - dearer} equal, ${dearer} dearer`;
    return { target, measured, met: dearer === 0 };
  };
}

function atMost(
  target: string,
  most: number,
  unit: string,
  measure: (run: Result) => number | undefined,
): Check {
  return (runs) => {
    const values = runs.map((run) => measure(run) ?? Infinity);
    const worst = Math.max(...values);
    const good = values.filter((value) => value <= most).length;
    const figure = fixed(worst, unit === ' s' ? 2 : 0, unit);
    const measured = `${good} of ${runs.length}; worst ${figure} (${runs[values.indexOf(worst)].instance})`;
    return { target, measured, met: good === runs.length };
  };
}

const ANY_RUN = [
  atMost('a first schedule within 0.5 s', 0.5, ' s', (run) => run.outcome?.firstSeconds),
  atMost('under 1 GB', 1000, ' MB', (run) => run.peakMegabytes),
  atMost(
    'at most 0.5 s past the limit plus 10%',
    0.5,
    ' s',
    (run) => run.outcome && Math.max(0, run.outcome.seconds - 1.1 * run.limitSeconds),
  ),
];

/** A row is judged only when all of its runs are there, at its own time limit. */
export function targetsTable(results: Result[]): string {
  const runsOf = (suite: string, limit: number, models = /./): Result[] =>
    results.filter(
      (r) =>
        r.method === 'auto' &&
        r.suite === suite &&
        r.limitSeconds === limit &&
        models.test(r.model),
    );
  const peers = [
    noDearerThan('highs', 'HiGHS', results),
    noDearerThan('cp-sat', 'CP-SAT', results),
  ];
  const rows: [work: string, runs: Result[], count: number, checks: Check[]][] = [
    [
      'G1 to G3, deterministic and stochastic, 10 s',
      runsOf('paper', 10, /det|stoch/),
      30,
      [near('best', 0), proves(26), quickProofs],
    ],
    ['G1 to G3, robust, 10 s', runsOf('paper', 10, /robust/), 15, [near('best', 0.005), proves(7)]],
    ['G1 to G3, all three models, 10 s', runsOf('paper', 10, /det|stoch|robust/), 45, peers],
    ['Port scale, deterministic, 10 s', runsOf('port', 10, /det/), 4, [near('best', 0.002)]],
    ['Port scale, stochastic, 60 s', runsOf('port', 60, /stoch/), 4, [near('best', 0)]],
    ['`i01` to `i05`, 10 s', runsOf('cordeau', 10), 5, [proves(5)]],
    ['`f30` to `f60`, 5 s', runsOf('lalla-ruiz', 5), 9, [near('best', 0.001), proves(5)]],
    ['`f200` and `f250`, 30 s', runsOf('kramer', 30), 3, [near('lowerBound', 0.005)]],
  ];
  const all = [...new Set(rows.flatMap(([, runs]) => runs))];
  rows.push(['All of these', all, 1, ANY_RUN]);
  const lines = rows.flatMap(([work, runs, count, checks]) => {
    if (runs.length === 0) return [[work, '', 'not measured', '']];
    return checks.map((check, index) => {
      const { target, measured, met } = check(runs);
      const verdict =
        runs.length < count || met === undefined ? 'not judged' : met ? 'yes' : '**no**';
      return [index === 0 ? work : '', target, measured, verdict];
    });
  });
  return markdownTable(['Work', 'Target', 'Measured', 'Met'], lines, 4);
}
