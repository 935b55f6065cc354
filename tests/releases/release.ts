import type { Command } from 'commander';
import { buildProgram } from '../../dist/cli/program';
import { Prisma } from '../../src/db/client';
import { withConnection } from '../../src/db/pool';
import * as library from '../../src/library';
import type { RateOptions } from '../../src/solver/options';
import type { Problem } from '../../src/solver/problem';
import { simulate } from '../../src/solver/risk/simulate';
import type { Schedule } from '../../src/solver/schedule';

/** What a release offered and stored, beside its schema, backup and files. */
export interface Release {
  postgresMajor: number;
  /** The checksum of each migration, by its name. */
  migrations: Record<string, string>;
  commands: string[];
  exports: string[];
  /** A key that the backup holds the hash of. */
  key: string;
  /** A query on the backup, and its answer. */
  query: string;
  answer: object;
}

/** Every command, and each with every one of its flags. */
export function commandLines(command: Command = buildProgram(undefined), above = ''): string[] {
  const path = above + command.name();
  return [
    path,
    ...command.options.flatMap(({ short, long, argChoices = [] }) =>
      [short ?? [], long ?? [], argChoices.map((choice) => `${long} ${choice}`)]
        .flat()
        .map((flag) => `${path} ${flag}`),
    ),
    ...command.commands.flatMap((below) => commandLines(below, `${path} `)),
  ];
}

export const libraryExports = () => Object.keys(library).sort();

export const TABLES: string[] = Object.values(Prisma.ModelName);

export const rowsOf = (url: string, table: string) =>
  withConnection(url, async (client) => (await client.query(`SELECT * FROM "${table}"`)).rows);

export async function checksumsOf(url: string) {
  const rows = await rowsOf(url, '_prisma_migrations');
  return Object.fromEntries(rows.map((row) => [row.migration_name, row.checksum]));
}

/** A line of solves.jsonl: a small problem, its proved schedule, and a seeded simulation of that. */
export interface ProvedSolve {
  problem: Problem;
  rate: RateOptions;
  schedule: Pick<Schedule, 'cost' | 'assignments'>;
  simulated: object;
}

export const UNHURRIED = { threads: 1, timeLimitSeconds: 60 };

/** The figures that a seeded simulation gives for a schedule's cost. */
export function simulatedCost({ problem, rate, schedule }: Omit<ProvedSolve, 'simulated'>) {
  const { stays } = library.checkPlan(problem, schedule, rate);
  return simulate(problem, stays, { samples: 200, seed: 3 }).cost;
}

export const SIMULATION_FLAGS = ['--samples=500', '--seed=3', '--json'];
