import { type Command, Option } from 'commander';
import {
  type GeneratorOptions,
  PAPER_SIZES,
  PROFILE_KINDS,
} from '../../formats/generator/generator-options';
import type { SlotMinutes } from '../../solver/problem';
import { writeOutputFile } from '../files';
import { examples, parseInteger } from '../options';

interface GenerateFlags extends Omit<GeneratorOptions, 'slotMinutes'> {
  slotMinutes: string;
  output?: string;
}

async function generate({ output, slotMinutes, ...options }: GenerateFlags): Promise<void> {
  const { generateProblem } = await import('../../formats/generator/generate-problem.js');
  const problem = generateProblem({ ...options, slotMinutes: Number(slotMinutes) as SlotMinutes });
  // A profile on one line keeps the file readable, and a fifth of the size.
  const text = JSON.stringify(problem, null, 2).replace(/\[[\d\s,]+\]/g, (counts) =>
    counts.replace(/\s/g, ''),
  );
  writeOutputFile(output, `${text}\n`);
}

export function register(program: Command): void {
  program
    .command('generate')
    .summary('make a seeded random problem')
    .description('Make a seeded random problem, by section 5.1 of Tang, Liu, Li and Ji (2023).')
    .addOption(
      new Option(
        '--size <size>',
        '10, 20 or 30 calls a week; 2, 4 or 6 berths; 10, 15 or 20 cranes',
      )
        .choices(Object.keys(PAPER_SIZES))
        .default('G1'),
    )
    .option('--calls <count>', "calls in all weeks together, in place of the size's", parseInteger)
    .option('--berths <count>', "berths, in place of the size's", parseInteger)
    .option('--cranes <count>', "cranes, in place of the size's", parseInteger)
    .option('--weeks <count>', 'weeks of arrivals; the horizon runs one longer', parseInteger, 1)
    .addOption(
      new Option('--slot-minutes <minutes>', 'the length of a slot')
        .choices(['15', '30', '60'])
        .default('60'),
    )
    .addOption(
      new Option('--profiles <kind>', "draw each call's profiles, or let the solver generate them")
        .choices(PROFILE_KINDS)
        .default('drawn'),
    )
    .option('--port', 'add unequal berths, closures, outages, a buffer and ETAs off the hour')
    .option('--seed <number>', 'the same seed gives the same problem', parseInteger, 1)
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .addHelpText(
      'after',
      examples(
        'quayplan generate --size G3 --seed 7 --output week.json',
        'quayplan generate --calls 160 --berths 8 --cranes 28 --weeks 4 --port --output month.json',
      ),
    )
    .action(generate);
}
