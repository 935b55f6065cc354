import type { Command } from 'commander';
import type { PlanCheck } from '../../solver/check/check-plan';
import { DEFAULT_CONFIDENCE, type RateOptions } from '../../solver/options';
import { costText } from '../cost-text';
import type { ProblemFlags } from '../load-problem';
import { addRateOptions, craneUseOption, examples } from '../options';
import { printJson, printLines, printWarnings } from '../terminal-text';

const EXIT_BROKEN_RULE = 1;

function reportLines(check: PlanCheck, rate: RateOptions): string[] {
  const { valid, violations, stays, leftOut } = check;
  const { model = 'deterministic', confidence = DEFAULT_CONFIDENCE } = rate;
  const basis = `the ${model} model${model === 'deterministic' ? '' : ` at confidence ${confidence}`}`;
  const faults = `${violations.length} ${violations.length === 1 ? 'fault' : 'faults'}`;
  return [
    ...violations.map(({ rule, message }) => `${rule.toLowerCase()}: ${message}`),
    ...(valid ? [] : ['']),
    valid
      ? `The plan is valid under ${basis}.`
      : `The plan is not valid under ${basis}: ${faults}.`,
    `Calls served: ${stays.length} of ${stays.length + leftOut.length}.`,
    ...(leftOut.length > 0 ? [`Left out: ${leftOut.join(', ')}.`] : []),
    `${costText(check)}.`,
  ];
}

async function checkFiles(
  problemPath: string,
  schedulePath: string,
  flags: RateOptions & ProblemFlags & { json?: boolean },
): Promise<void> {
  const { craneUseHints, loadPlan } = await import('../load-problem.js');
  const { admit } = await import('../../solver/admission.js');
  const { checkPlan } = await import('../../solver/check/check-plan.js');
  const loaded = loadPlan(problemPath, schedulePath, flags);
  const { problem, plan, rate } = loaded;
  admit(problem, rate);
  const check = checkPlan(problem, plan, rate);
  if (flags.json) printJson(check);
  else printLines(reportLines(check, rate));
  if (check.valid) return;
  printWarnings(craneUseHints(loaded));
  process.exitCode = EXIT_BROKEN_RULE;
}

export function register(program: Command): void {
  const command = program
    .command('check')
    .summary('price a plan, and name every rule that it breaks')
    .description(
      'Price a plan, and name every rule that it breaks. The model and confidence are those that the ' +
        'schedule states, unless given. Exits 0 if the plan is valid, 1 if it breaks a rule or states ' +
        'times or costs that do not add up, and 2 if it cannot be read.',
    )
    .argument('<problem>', 'a problem file')
    .argument(
      '<schedule>',
      'a schedule file; each assignment needs only call, berth, berthing and cranes, and a position at a continuous berth',
    );
  addRateOptions(command)
    .addOption(craneUseOption())
    .option('--json', 'print the verdict, the costs, the times and the violations as JSON')
    .addHelpText(
      'after',
      examples(
        'quayplan check examples/yangshan-week.json plan.json',
        'quayplan check examples/yangshan-week.json plan.json --model robust --confidence 0.8',
      ),
    )
    .action(checkFiles);
}
