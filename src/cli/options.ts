import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_CONFIDENCE,
  DEFAULT_TIME_LIMIT_SECONDS,
  OBJECTIVES,
  PRICING_METHODS,
  RATE_MODELS,
  SOLVE_METHODS,
  type SolveOptions,
} from '../solver/options';
import { CRANE_USES } from '../solver/problem';
import { DISTRIBUTIONS } from '../solver/risk/distributions';

/** What commander makes of the flags of `addSolveOptions`. */
export interface SolveFlags extends Omit<SolveOptions, 'timeLimitSeconds'> {
  timeLimit?: number;
}

/** Stricter than `Number`, which takes an empty text for 0. */
export function parseNumber(text: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function parseInteger(text: string): number {
  const value = parseNumber(text);
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

/** `--model` and `--confidence`, which commander turns into `RateOptions`. */
export function addRateOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--model <model>',
        'how to allow for an uncertain crane rate; deterministic unless given',
      ).choices(RATE_MODELS),
    )
    .option(
      '--confidence <z>',
      `the chance that a call's work fits its profile, from 0.5 to below 1 (default: ${DEFAULT_CONFIDENCE})`,
      parseNumber,
    );
}

/** `--crane-use`. With a problem file, it takes the place of the terminal's own. */
export function craneUseOption(): Option {
  return new Option(
    '--crane-use <use>',
    "flexible lets a call's crane count change in any slot; unless given, the problem's, or profiles",
  ).choices(CRANE_USES);
}

export function addSolveOptions(command: Command): Command {
  return addRateOptions(command)
    .addOption(
      new Option(
        '--objective <objective>',
        'what to minimise: the cost if all goes to plan, the mean simulated cost, or the mean of its ' +
          'worst 5%; planned unless given',
      ).choices(OBJECTIVES),
    )
    .addOption(distributionOption())
    .option(
      '--time-limit <seconds>',
      `stop with the best schedule so far (default: ${DEFAULT_TIME_LIMIT_SECONDS}, or none with --work-limit)`,
      parseNumber,
    )
    .addOption(
      new Option('--method <method>', 'how to search; auto unless given').choices(SOLVE_METHODS),
    )
    .addOption(
      new Option(
        '--pricing <pricing>',
        'how the paper method finds columns; enumeration unless given',
      ).choices(PRICING_METHODS),
    )
    .option('--threads <count>', "threads to use (default: the machine's cores)", parseInteger)
    .option('--seed <number>', "seeds the search's random choices (default: 1)", parseInteger)
    .option(
      '--work-limit <units>',
      'limit effort, in units of about a second; with one thread, a solve then repeats exactly',
      parseNumber,
    );
}

export function solveOptionsFrom(flags: SolveFlags): SolveOptions {
  const { model, confidence, timeLimit, method, pricing, threads, seed, workLimit } = flags;
  return {
    model,
    confidence,
    timeLimitSeconds: timeLimit,
    method,
    pricing,
    objective: flags.objective,
    distribution: flags.distribution,
    threads,
    seed,
    workLimit,
  };
}

/** The closing part of a command's help, for `addHelpText('after', ...)`. */
export function examples(...commands: string[]): string {
  const heading = commands.length === 1 ? 'Example:' : 'Examples:';
  return ['', heading, ...commands.map((command) => `  ${command}`)].join('\n');
}

export function distributionOption(): Option {
  return new Option(
    '--distribution <name>',
    "how each call's crane rate is drawn in a simulation; normal unless given",
  ).choices(DISTRIBUTIONS);
}

export function samplesOption(): Option {
  return new Option(
    '--samples <count>',
    'how many times to play the plan (default: 10000)',
  ).argParser(parseInteger);
}
