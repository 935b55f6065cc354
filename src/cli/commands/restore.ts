import type { Command } from 'commander';
import { examples } from '../options';
import { printLines } from '../terminal-text';

export function register(program: Command): void {
  program
    .command('restore')
    .description('load a backup, all or nothing, into a database that is not in use')
    .argument('<file>', 'a file that `quayplan backup` wrote')
    .option('--replace', 'discard the data that the database holds')
    .addHelpText(
      'after',
      examples(
        'quayplan restore monday.quayplan.gz --replace',
        'DATABASE_URL=postgresql://quayplan@db/quayplan quayplan restore monday.quayplan.gz',
      ),
    )
    .action(restore);
}

async function restore(file: string, options: { replace?: boolean }): Promise<void> {
  const settings = (await import('../../server/settings.js')).readSettings();
  const { reachDatabaseServer } = await import('../../db/database-server.js');
  const { readBackup } = await import('../../db/backup/read-backup.js');
  const { restoreBackup } = await import('../../db/backup/restore-backup.js');

  const backup = await readBackup(file);
  const server = await reachDatabaseServer(settings, { share: false });
  const rows = await restoreBackup(server.url, backup, options).finally(() => server.stop());
  printLines([`Restored ${rows} rows, as they were at ${backup.header.createdAt}.`]);
}
