import type { Logger } from 'pino';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/**
 * A signal this soon after the first is the same Ctrl-C: the terminal sends it, and npm passes it
 * on.
 */
const DUPLICATE_SIGNAL_MS = 1000;
/**
 * A stop that outlasts the drain by this long is waiting for a database that is gone. The process
 * then exits, and its jobs are retried as after a crash.
 */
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
        if (Date.now() - (firstAt ??= Date.now()) > DUPLICATE_SIGNAL_MS) process.exit(1);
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
