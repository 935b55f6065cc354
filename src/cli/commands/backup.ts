import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { examples } from '../options';
import { printLines } from '../terminal-text';

export function register(program: Command): void {
  program
    .command('backup')
    .description('save all data to one file; the service may keep running')
    .argument('<file>', 'the backup to write')
    .addHelpText('after', examples('quayplan backup monday.quayplan.gz'))
    .action(backUp);
}

async function backUp(file: string): Promise<void> {
  const settings = (await import('../../server/settings.js')).readSettings();
  const { reachDatabaseServer } = await import('../../db/database-server.js');
  const { writeBackup } = await import('../../db/backup/write-backup.js');
  const { clusterFolder } = await import('../../db/embedded/cluster.js');
  if (!settings.databaseUrl && !existsSync(clusterFolder(settings.dataDir))) {
    throw new Error(
      `There is no database in ${settings.dataDir}: set QUAYPLAN_DATA_DIR or DATABASE_URL.`,
    );
  }

  const server = await reachDatabaseServer(settings, { share: true });
  const rows = await writeBackup(server.url, file).finally(() => server.stop());
  printLines([`Saved ${rows} rows to ${file}.`]);
}
