import { type Command, Option } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export/plan-sheet';
import { InputError } from '../../solver/input-error';
import { formatOfFile, writeExport } from '../export-file';
import type { ProblemFlags } from '../load-problem';
import { craneUseOption, examples } from '../options';
import { printWarnings } from '../terminal-text';

interface Flags extends ProblemFlags {
  format?: ExportFormat;
  output?: string;
}

async function exportFile(
  problemPath: string,
  schedulePath: string,
  { format, output, craneUse }: Flags,
): Promise<void> {
  const chosen = format ?? (output === undefined || output === '-' ? 'csv' : formatOfFile(output));
  if (chosen === 'xlsx' && (output ?? '-') === '-' && process.stdout.isTTY) {
    throw new InputError([
      { path: '--output', message: 'is needed, since a workbook is not text' },
    ]);
  }
  const { craneUseHints, loadPlan } = await import('../load-problem.js');
  const { checkPlan } = await import('../../solver/check/check-plan.js');
  const loaded = loadPlan(problemPath, schedulePath, { craneUse });
  const { problem, plan, rate } = loaded;
  // The checker also works out the times and costs that a plan made by hand leaves out.
  const { stays, violations } = checkPlan(problem, plan, rate);
  if (stays.length < plan.assignments.length) {
    throw new InputError(violations.map(({ message }) => ({ path: '', message })));
  }
  printWarnings(violations.map(({ message }) => message));
  if (violations.length > 0) printWarnings(craneUseHints(loaded));
  await writeExport(output, chosen, problem, stays, plan.unscheduled ?? []);
}

export function register(program: Command): void {
  program
    .command('export')
    .summary('write a schedule as CSV, XLSX or iCalendar')
    .description(
      "Write a schedule as a spreadsheet or a calendar, in the terminal's local time. A rule that it breaks is a warning.",
    )
    .argument('<problem>', 'the problem file')
    .argument('<schedule>', 'its schedule file, or a plan made by hand; - is standard input')
    .option('-o, --output <file>', 'write to this file, and not to standard output')
    .addOption(
      new Option('--format <format>', "the output's extension, or csv, unless given").choices(
        Object.keys(EXPORT_FORMATS),
      ),
    )
    .addOption(craneUseOption())
    .addHelpText(
      'after',
      examples(
        'quayplan solve examples/yangshan-week.json --json | quayplan export examples/yangshan-week.json - -o plan.xlsx',
      ),
    )
    .action(exportFile);
}
