import type { Command } from 'commander';
import type { Violation } from '../../solver/check/violation';
import { InputError } from '../../solver/input-error';
import type { RateOptions } from '../../solver/options';
import type { SimulationOptions } from '../../solver/risk/simulate';
import type { ProblemFlags } from '../load-problem';
import {
  addRateOptions,
  craneUseOption,
  distributionOption,
  examples,
  parseInteger,
  samplesOption,
} from '../options';
import { printJson, printLines, printWarnings } from '../terminal-text';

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
  const { carrierWarnings } = await import('../../formats/problem/punctuality.js');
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

  const { distribution = plan.simulated?.distribution, seed = plan.simulated?.seed } = flags;
  const { samples = plan.simulated?.samples } = flags;
  const draws = { distribution, samples, seed, confidence: rate.confidence };
  const simulation = simulate(problem, stays, draws);
  const hints = violations.length > 0 ? craneUseHints(loaded) : [];
  const warnings = [
    ...cautions(violations),
    ...hints,
    ...carrierWarnings(problem),
    ...simulation.warnings,
  ];
  if (flags.json) return printJson({ ...simulation, warnings });
  const { simulationLines } = await import('../simulation-text.js');
  printLines(simulationLines(simulation, problem.terminal.timeZone));
  printWarnings(warnings);
}

export function register(program: Command): void {
  const command = program
    .command('simulate')
    .summary('play a plan forward under uncertain crane rates and arrivals')
    .description(
      "Draw each call's crane rate and arrival, play the plan forward, and report the chances and the " +
        'cost. A two-point rate takes its low value with a chance of 1 minus the confidence. The model, ' +
        'the confidence and the draws are those that the schedule states, unless given. Exits 2 on bad input.',
    )
    .argument('<problem>', 'a problem file')
    .argument('<schedule>', 'a schedule file, or a plan made by hand');
  addRateOptions(command)
    .addOption(distributionOption())
    .addOption(samplesOption())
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
