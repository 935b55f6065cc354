import type { Database } from '../../src/db/client';
import { TIME_LIMITS, type TimeLimits } from '../../src/db/time-limits';
import type { Services } from '../../src/jobs/services';
import { SolverPool } from '../../src/jobs/solves/solver-pool';
import { startService } from '../../src/server/service';
import { readSettings } from '../../src/server/settings';
import { ApiClient } from './client';
import { freshDatabaseUrl } from './database';
import { until } from './until';

export const ADMIN_KEY = 'test-admin-key-0123456789abcdef';

export interface TestService {
  url: string;
  databaseUrl: string;
  adminKey: string;
  db: Database;
  services: Services;
  /** As the admin by default; `null` sends no key. */
  client(key?: string | null): ApiClient;
  /** Resolves once this many subscriptions are open, so that what follows is sure to reach them. */
  subscribers(count: number): Promise<void>;
  stop(): Promise<void>;
}

/** The settings of a quiet service on a free port, without the example. */
export function testEnvironment(environment: Record<string, string> = {}) {
  return {
    PORT: '0',
    QUAYPLAN_ADMIN_KEY: ADMIN_KEY,
    QUAYPLAN_EXAMPLE: 'false',
    QUAYPLAN_DRAIN_SECONDS: '0',
    QUAYPLAN_LOG_LEVEL: 'error',
    ...environment,
  };
}

/**
 * A new solver thread takes longer to load and warm up than most files' solves take. The pool is kept
 * on its class, since the product's modules outlive a test file and this one does not.
 */
const warmSolvers = (): SolverPool => ((SolverPool as any).ofTests ??= new SolverPool({}));

/** The real service, in this process. */
export async function startTestService(
  environment: Record<string, string> = {},
  {
    worker = true,
    solverScript,
    timeLimits,
  }: { worker?: boolean; solverScript?: string; timeLimits?: Partial<TimeLimits> } = {},
): Promise<TestService> {
  const databaseUrl = environment.DATABASE_URL ?? (await freshDatabaseUrl());
  const settings = readSettings(testEnvironment({ ...environment, DATABASE_URL: databaseUrl }));
  settings.timeLimits = { ...TIME_LIMITS, ...timeLimits };
  settings.worker.thread.script = solverScript;
  if (worker && !solverScript) settings.worker.sharedPool = warmSolvers();
  const service = await startService(settings, { worker });
  const { url, adminKey, services } = service;
  return {
    ...service,
    databaseUrl,
    db: services.db,
    client: (key = adminKey) => new ApiClient(url, key),
    subscribers: (count) => untilMetric(url, 'quayplan_subscribers', count),
  };
}

/** A service on a fresh database for the enclosing file or `describe`, ready before the first test. */
export function useService(...options: Parameters<typeof startTestService>) {
  const service = {} as TestService;
  beforeAll(async () => void Object.assign(service, await startTestService(...options)));
  afterAll(() => service.stop?.());
  return service;
}

export async function readMetric(url: string, name: string) {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}

export async function untilMetric(url: string, name: string, value: number) {
  await until(async () => (await readMetric(url, name)) === value);
}
