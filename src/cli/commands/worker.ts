import type { Command } from 'commander';
import { examples } from '../options';

export function register(program: Command): void {
  program
    .command('worker')
    .description('take solves and other jobs from the queue, without serving the API')
    .addHelpText(
      'after',
      examples('DATABASE_URL=postgresql://quayplan@db/quayplan QUAYPLAN_SOLVERS=4 quayplan worker'),
    )
    .action(work);
}

async function work(): Promise<void> {
  const settings = (await import('../../server/settings.js')).readSettings();
  const { runUntilSignal } = await import('../../server/run-until-signal.js');
  const { openServices } = await import('../../server/open-services.js');
  const { startWorker } = await import('../../jobs/worker.js');

  await runUntilSignal(settings.worker.drainSeconds, async () => {
    const opened = await openServices(settings, { share: true });
    const { log } = opened.services;
    const stopWorker = startWorker(opened.services, opened.address, settings.worker);
    log.info({ solvers: settings.worker.solvers }, 'taking jobs');
    return { log, stop: () => stopWorker().finally(() => opened.close()) };
  });
}
