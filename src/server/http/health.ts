import { setTimeout as sleep } from 'node:timers/promises';
import { Router } from 'express';
import { isAnswering } from '../../db/retry';
import type { Services } from '../../jobs/services';

const DATABASE_TIMEOUT_MS = 3000;

/** `/healthz`: the process answers. `/readyz`: it can also serve requests and streams. */
export function healthRoutes({ db, announcements }: Services, draining: AbortSignal): Router {
  async function readiness(): Promise<string> {
    if (draining.aborted) return 'draining';
    const answers =
      announcements.connected &&
      (await Promise.race([isAnswering(db), sleep(DATABASE_TIMEOUT_MS, false, { ref: false })]));
    return answers ? 'ready' : 'database unreachable';
  }

  return Router()
    .get('/healthz', (_, response) => {
      response.set('cache-control', 'no-store').json({ status: 'alive' });
    })
    .get('/readyz', async (_, response) => {
      const status = await readiness();
      response
        .set('cache-control', 'no-store')
        .status(status === 'ready' ? 200 : 503)
        .json({ status });
    });
}
