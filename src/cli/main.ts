#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../solver/input-error';
import { buildProgram } from './program';
import { plainLines } from './terminal-text';

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

function report(error: unknown): number {
  // Commander has already printed its message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  const message = error instanceof Error ? error.message : String(error);
  for (const line of plainLines(message)) process.stderr.write(`quayplan: ${line}\n`);
  return error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILED;
}

async function main(args: string[]): Promise<void> {
  try {
    await buildProgram(args[0]).parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = report(error);
});

void main(process.argv.slice(2));
