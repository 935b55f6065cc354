/** Plans made on draws, against the best of the plans that the rate models give. */
import type { SimulatedObjective } from '../../../dist/solver/risk/cost-spread';
import { DISTRIBUTIONS } from '../../../dist/solver/risk/distributions';
import type { Conditions, Result } from '../run';
import { type Check, verdictTable } from './checks';
import { fixed, markdownTable, mean, servesAll } from './figures';

const OBJECTIVES: SimulatedObjective[] = ['expected', 'tail'];
const FIGURE = { expected: 'mean', tail: 'worst 5%' };
const WEEKS = 9;
const LEAST_GAIN = 0.07;

const weekOf = ({ instance }: Result): string => instance.replace(/-(risk|late)$/, '');
const signed = (share: number): string => (share > 0 ? '+' : '') + fixed(100 * share, 1, '%');

/** Not a number for a schedule that leaves calls out, since its cost does not compare. */
function costOf(
  run: Result | undefined,
  conditions: Conditions,
  objective: SimulatedObjective,
): number {
  return (run && servesAll(run) ? run.outcome.simulated?.[conditions][objective] : NaN) ?? NaN;
}

/** The rival that is cheapest in this very figure, under these very conditions. */
function bestRival(
  results: Result[],
  week: string,
  conditions: Conditions,
  objective: SimulatedObjective,
): Result | undefined {
  return results
    .filter((run) => weekOf(run) === week && !run.objective && servesAll(run))
    .sort((a, b) => costOf(a, conditions, objective) - costOf(b, conditions, objective))
    .at(0);
}

/** The share by which a plan made on draws is dearer than the best rival, in its own objective. */
function overRival(results: Result[], run: Result, conditions: Conditions): number {
  const { objective = 'expected' } = run;
  const rival = bestRival(results, weekOf(run), conditions, objective);
  return costOf(run, conditions, objective) / costOf(rival, conditions, objective) - 1;
}

function plansFor(results: Result[], objective: SimulatedObjective, suffix = '-risk'): Result[] {
  return results.filter((run) => run.objective === objective && run.instance.endsWith(suffix));
}

export function riskTargetsTable(results: Result[]): string {
  const sharesOf = (runs: Result[]): number[] =>
    runs.map((run) => overRival(results, run, 'normal'));
  const onAverage: Check = (runs) => {
    const share = mean(sharesOf(runs));
    return {
      target: '7% below the best rival on average',
      measured: signed(share),
      met: share <= -LEAST_GAIN,
    };
  };
  const neverAbove: Check = (runs) => {
    const shares = sharesOf(runs);
    const worst = Math.max(...shares);
    const week = weekOf(runs[shares.findIndex((share) => Object.is(share, worst))]);
    return {
      target: 'never above it',
      measured: `worst ${signed(worst)} (${week})`,
      met: worst <= 0,
    };
  };
  return verdictTable(
    OBJECTIVES.map((objective) => [
      `The ${FIGURE[objective]} under \`${objective}\`, 10 s`,
      plansFor(results, objective).filter(({ limitSeconds }) => limitSeconds === 10),
      WEEKS,
      [onAverage, neverAbove],
    ]),
  );
}

export function riskConditionsTable(results: Result[]): string {
  const cases: [label: string, conditions: Conditions, suffix: string][] = [
    ...DISTRIBUTIONS.map((name): [string, Conditions, string] => [`a ${name} rate`, name, '-risk']),
    ['late ships, not stated', 'late', '-risk'],
    ['late ships, stated', 'late', '-late'],
  ];
  const rows = cases.map(([label, conditions, suffix]) => [
    label,
    ...OBJECTIVES.flatMap((objective) => {
      const shares = plansFor(results, objective, suffix).map((run) =>
        overRival(results, run, conditions),
      );
      return [signed(mean(shares)), signed(Math.max(...shares))];
    }),
  ]);
  const headings = OBJECTIVES.flatMap((objective) => [
    `\`${objective}\`: ${FIGURE[objective]}`,
    'at worst',
  ]);
  return markdownTable(['simulated under', ...headings], rows, 1);
}
