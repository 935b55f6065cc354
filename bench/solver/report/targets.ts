import type { Result } from '../run';
import {
  atMost,
  type Check,
  near,
  noDearerThan,
  proves,
  runsIn,
  type TargetRow,
  UNDER_1_GB,
  verdictTable,
} from './checks';
import { fixed, isProved, median } from './figures';

const quickProofs: Check = (runs) => {
  const seconds = median(runs.map((run) => (isProved(run) ? run.outcome!.seconds : Infinity)));
  return {
    target: 'median time to proof under 1 s',
    measured: fixed(seconds, 2, ' s'),
    met: seconds < 1,
  };
};

const ANY_RUN = [
  atMost('a first schedule within 0.5 s', 0.5, ' s', (run) => run.outcome?.firstSeconds),
  UNDER_1_GB,
  atMost(
    'at most 0.5 s past the limit plus 10%',
    0.5,
    ' s',
    (run) => run.outcome && Math.max(0, run.outcome.seconds - 1.1 * run.limitSeconds),
  ),
];

/** The targets for discrete berths and listed profiles. */
export function targetsTable(results: Result[]): string {
  const runsOf = (suite: string, limit: number, models?: RegExp): Result[] =>
    runsIn(results, suite, limit, models);
  const peers = [
    noDearerThan('highs', 'HiGHS', results),
    noDearerThan('cp-sat', 'CP-SAT', results),
  ];
  const rows: TargetRow[] = [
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
  return verdictTable(rows);
}
