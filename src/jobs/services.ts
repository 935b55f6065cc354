import type { Logger } from 'pino';
import type { Database } from '../db/client';
import type { RunLimits } from '../planning/runs/run-state';
import type { Announcements } from './events/announcements';

/** What a process shares among its requests and jobs. */
export interface Services {
  db: Database;
  announcements: Announcements;
  limits: RunLimits;
  log: Logger;
  /** Whether webhooks may go to private and link-local addresses. */
  allowPrivateWebhooks: boolean;
}

/**
 * What the queue runs for a job. One that throws is retried with back-off, as is one whose worker
 * dies.
 */
export type Task = (
  payload: unknown,
  services: Services,
  job: { attempts: number; max_attempts: number },
) => Promise<void>;

/** Tasks by the name that `enqueueJob` takes. */
export type Tasks = Record<string, Task>;
