import type { Command } from 'commander';
import { examples } from '../options';
import { printLines } from '../terminal-text';

export function register(program: Command): void {
  program
    .command('serve')
    .description('run the GraphQL API, the dashboard and a worker')
    .option('--no-worker', 'leave solves and other jobs to `quayplan worker` processes')
    .addHelpText(
      'after',
      `
Settings are environment variables. The main ones:
  DATABASE_URL        PostgreSQL to use (unset: an embedded one)
  HOST, PORT          where to listen (127.0.0.1, 4000)
  QUAYPLAN_DATA_DIR   folder of the embedded database and the admin key
  QUAYPLAN_ADMIN_KEY  the admin key (unset: made at first start)`,
    )
    .addHelpText('after', examples('quayplan serve', 'HOST=0.0.0.0 PORT=8080 quayplan serve'))
    .action(serve);
}

async function serve(options: { worker: boolean }): Promise<void> {
  // Otherwise graphql-js, as it loads, takes slower paths that only help while developing.
  process.env.NODE_ENV ??= 'production';
  const settings = (await import('../../server/settings.js')).readSettings();
  const { runUntilSignal } = await import('../../server/run-until-signal.js');
  const { startService } = await import('../../server/service.js');

  // Solves share this machine with the API, whose answers go first.
  settings.worker.thread.background = true;
  await runUntilSignal(settings.worker.drainSeconds, async () => {
    const service = await startService(settings, options);
    const { url, services } = service;
    // A key that the operator set is theirs to hand out, and is never shown.
    const signIn = settings.adminKey ? '' : `#key=${encodeURIComponent(service.adminKey)}`;
    services.log.info({ url }, 'listening');
    printLines([
      'Quayplan is running.',
      `  Dashboard  ${url}/${signIn}`,
      `  GraphQL    ${url}/graphql`,
      `  Data       ${settings.databaseUrl ? 'the PostgreSQL in DATABASE_URL' : settings.dataDir}`,
    ]);
    return { log: services.log, stop: () => service.stop() };
  });
}
