import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger as Log } from 'pino';

/** Does `chore` now and after each pause, until `stop`. One that fails is simply done again. */
export async function every(
  ms: number,
  { log, stop }: { log: Log; stop: AbortSignal },
  chore: () => Promise<void>,
): Promise<void> {
  while (!stop.aborted) {
    await chore().catch((err: unknown) => log.debug({ err }, 'chore failed'));
    await sleep(ms, undefined, { signal: stop }).catch(() => {});
  }
}
