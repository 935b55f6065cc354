import type { Command } from 'commander';
import type { Violation } from '../../solver/check/violation';
import { InputError } from '../../solver/input-error';
import type { RateOptions } from '../../solver/options';
import type { CallRisk, Simulation, SimulationOptions } from '../../solver/risk/simulate';
import type { ProblemFlags } from '../load-problem';
import {
  addRateOptions,
  addSimulationOptions,
  craneUseOption,
  examples,
  parseInteger,
} from '../options';
import { type TableColumn, tableLines } from '../table';
import {
  formatAmount,
  formatPercent,
  printJson,
  printLines,
  printWarnings,
} from '../terminal-text';

const whole = (cost: number): string => formatAmount(Math.round(cost));

/** A simulated figure, which would read as safe for a call whose rate has no stated deviation. */
function figure(heading: string, cell: (risk: CallRisk) => string): TableColumn<CallRisk> {
  return { heading, cell: (risk) => (risk.known ? cell(risk) : 'unknown'), align: 'right' };
}

const COLUMNS: TableColumn<CallRisk>[] = [
  { heading: 'Call', cell: (risk) => risk.call },
  figure('Within profile', (risk) => formatPercent(risk.withinProfile)),
  figure('Leaves as planned', (risk) => formatPercent(risk.onTime)),
  figure('Leaves by ETD', (risk) => formatPercent(risk.byEtd)),
  figure('Mean delay', (risk) => `${risk.meanDelayHours.toFixed(1)} h`),
  figure('Mean cost', (risk) => whole(risk.meanCost)),
];

function reportLines({
  distribution,
  samples,
  seed,
  plannedCost,
  cost,
  calls,
}: Simulation): string[] {
  return [
    `${formatAmount(samples)} draws of ${distribution} crane rates, seed ${seed}`,
    '',
    ...tableLines(COLUMNS, calls),
    '',
    `Planned cost ${whole(plannedCost)}.`,
    `Simulated cost: mean ${whole(cost.mean)}, 95th percentile ${whole(cost.p95)}, ` +
      `mean of the worst 5% ${whole(cost.worst5Mean)}.`,
  ];
}

/** A plan that breaks a rule can still be played, and what comes of it is worth knowing. */
function cautions(violations: Violation[]): string[] {
  if (violations.length === 0) return [];
  const more =
    violations.length > 1 ? ` quayplan check lists all ${violations.length} faults.` : '';
  return [`The plan is not valid: ${violations[0].message}${more}`];
}

async function simulateFiles(
  problemPath: string,
  schedulePath: string,
  flags: RateOptions & ProblemFlags & SimulationOptions & { json?: boolean },
): Promise<void> {
  const { craneUseHints, loadPlan } = await import('../load-problem.js');
  const { admit } = await import('../../solver/admission.js');
  const { checkPlan } = await import('../../solver/check/check-plan.js');
  const { simulate } = await import('../../solver/risk/simulate.js');
  const loaded = loadPlan(problemPath, schedulePath, flags);
  const { problem, plan, rate } = loaded;
  admit(problem, {});
  // The flag shapes the draws; the plan is judged by the confidence that it was made for.
  const madeFor = { ...rate, confidence: plan.confidence ?? rate.confidence };
  const { stays, violations } = checkPlan(problem, plan, madeFor);
  const strangers = violations.filter(({ rule }) => rule === 'CALLS');
  if (stays.length < plan.assignments.length) {
    throw new InputError(strangers.map(({ message }) => ({ path: `${schedulePath}:`, message })));
  }

  const simulation = simulate(problem, stays, { ...flags, confidence: rate.confidence });
  const hints = violations.length > 0 ? craneUseHints(loaded) : [];
  const warnings = [...cautions(violations), ...hints, ...simulation.warnings];
  if (flags.json) return printJson({ ...simulation, warnings });
  printLines(reportLines(simulation));
  printWarnings(warnings);
}

export function register(program: Command): void {
  const command = program
    .command('simulate')
    .summary('play a plan forward under uncertain crane rates')
    .description(
      "Draw each call's crane rate, play the plan forward, and report the chances and the cost. A " +
        'two-point rate takes its low value with a chance of 1 minus the confidence. The model and ' +
        'confidence are those that the schedule states, unless given. Exits 2 on bad input.',
    )
    .argument('<problem>', 'a problem file')
    .argument('<schedule>', 'a schedule file, or a plan made by hand');
  addRateOptions(addSimulationOptions(command))
    .addOption(craneUseOption())
    .option('--seed <number>', 'seeds the draws (default: 1)', parseInteger)
    .option('--json', 'print the result as JSON, with a histogram of the cost')
    .addHelpText(
      'after',
      examples(
        'quayplan simulate examples/yangshan-week.json plan.json',
        'quayplan simulate examples/yangshan-week.json plan.json --distribution normal --samples 10000 --seed 1 --json',
      ),
    )
    .action(simulateFiles);
}
