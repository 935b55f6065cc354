import { type Command, Option } from 'commander';
import type { Transaction } from '../../db/client';
import { keyInclude, keyRecord, type KeyRecord } from '../../planning/access/authenticate';
import { builtInCaller } from '../../planning/access/caller';
import { examples } from '../options';
import { type TableColumn, tableLines } from '../table';
import { printJson, printLines } from '../terminal-text';

/** Whoever can reach the database needs no key. */
const OPERATOR = builtInCaller('command-line', 'Command line');

const COLUMNS: TableColumn<KeyRecord>[] = [
  { heading: 'Id', cell: (key) => key.id },
  { heading: 'Name', cell: (key) => key.name },
  { heading: 'Role', cell: (key) => key.role.toLowerCase() },
  { heading: 'Terminals', cell: (key) => key.terminalIds?.join(' ') ?? 'all' },
  { heading: 'Carrier', cell: (key) => key.carrier ?? 'all' },
  { heading: 'Revoked', cell: (key) => key.revokedAt?.toJSON() ?? '' },
];

interface CreateOptions {
  role: string;
  terminal?: string[];
  carrier?: string;
  json?: boolean;
}

export function register(program: Command): void {
  const keys = program
    .command('keys')
    .description('make, list and revoke API keys, in the database that `serve` uses')
    .addHelpText('after', examples('quayplan keys create "Wall display" --role viewer'));

  keys
    .command('create')
    .description('make a key and print its secret, which cannot be read again')
    .argument('<name>', 'who or what will use it')
    .addOption(
      new Option('--role <role>', 'what it may do')
        .choices(['viewer', 'fleet', 'planner', 'admin'])
        .makeOptionMandatory(),
    )
    .option('--terminal <id>', 'limit it to a terminal; repeat for more', collect)
    .option('--carrier <carrier>', 'limit a fleet key to one carrier')
    .option('--json', 'print the key and its secret as JSON')
    .addHelpText('after', examples('quayplan keys create "MSC fleet" --role fleet --carrier MSC'))
    .action(create);

  keys
    .command('list')
    .description('list the keys, without their secrets')
    .option('--json', 'print them as JSON')
    .addHelpText('after', examples('quayplan keys list'))
    .action(list);

  keys
    .command('revoke')
    .description('revoke a key for good, and end its open subscriptions')
    .argument('<id>', 'the id that `quayplan keys list` shows')
    .addHelpText('after', examples('quayplan keys revoke 019b3f6e-7c1a-7d52-9a0e-5f3c2b1d8e47'))
    .action(revoke);
}

function collect(value: string, values: string[] = []): string[] {
  return [...values, value];
}

async function create(name: string, options: CreateOptions): Promise<void> {
  const { createKey } = await import('../../planning/access/keys.js');
  const { role, terminal: terminalIds, carrier } = options;
  const input = { name, role: role.toUpperCase(), terminalIds, carrier };
  const made = await inDatabase((tx) => createKey(tx, OPERATOR, input, ''));
  if (options.json) return printJson(made);
  // The secret stands alone on standard output, for a script to take.
  process.stderr.write(`Made the key ${made.key.id}. Its secret is shown only this once:\n`);
  printLines([made.secret]);
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const rows = await inDatabase((tx) =>
    tx.apiKey.findMany({ include: keyInclude, orderBy: { id: 'asc' } }),
  );
  const keys = rows.map(keyRecord);
  if (json) printJson({ keys });
  else printLines(keys.length > 0 ? tableLines(COLUMNS, keys) : ['There are no stored keys.']);
}

async function revoke(id: string): Promise<void> {
  const { revokeKey } = await import('../../planning/access/keys.js');
  const key = await inDatabase((tx) => revokeKey(tx, OPERATOR, id));
  printLines([`Revoked the key "${key.name}".`]);
}

async function inDatabase<Result>(action: (tx: Transaction) => Promise<Result>): Promise<Result> {
  const { openDatabase } = await import('../../db/open-database.js');
  const { readSettings } = await import('../../server/settings.js');
  const database = await openDatabase(readSettings());
  try {
    return await database.db.$transaction(action);
  } finally {
    await database.close();
  }
}
