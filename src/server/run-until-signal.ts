import type { Logger } from 'pino';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm passes on the Ctrl-C that the terminal has already sent, which makes it arrive twice. */
const ECHO_MS = 1000;
/** Past the drain, a stop is waiting on a database that is gone. Its jobs are taken up as after a crash. */
const GIVE_UP_SECONDS = 25;

/** Starts something, and stops it at the first signal. A later signal ends the process at once. */
export async function runUntilSignal(
  drainSeconds: number,
  start: () => Promise<{ log: Logger; stop(): Promise<void> }>,
): Promise<void> {
  let firstAt: number | undefined;
  const signalled = new Promise<string>((resolve) => {
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        if (Date.now() - (firstAt ??= Date.now()) > ECHO_MS) process.exit(1);
        resolve(signal);
      });
    }
  });
  const running = await start();
  running.log.info({ signal: await signalled }, 'draining');
  setTimeout(
    () => {
      running.log.error('gave up draining');
      process.exit(1);
    },
    (drainSeconds + GIVE_UP_SECONDS) * 1000,
  ).unref();
  await running.stop();
  running.log.info('stopped');
}
