import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { defaultDataDir } from '../db/data-folder';
import type { DatabaseSettings } from '../db/database-server';
import { StartError } from '../db/start-error';
import type { WorkerSettings } from '../jobs/worker';
import type { RunLimits } from '../planning/runs/run-state';

export interface Limits extends RunLimits {
  maxBodyMb: number;
  maxQueryDepth: number;
  maxQueryCost: number;
  maxSubscriptions: number;
  maxRequestsPerMinute: number;
}

export interface Settings extends DatabaseSettings {
  host: string;
  port: number;
  adminKey?: string;
  corsOrigins: string[];
  logLevel: string;
  loadExample: boolean;
  allowPrivateWebhooks: boolean;
  limits: Limits;
  worker: WorkerSettings;
}

function wholeNumber(fallback: number, min: number, max?: number): z.ZodType<number> {
  return wholeNumberRule(min, max).default(fallback);
}

function wholeNumberRule(min: number, max = 1e9): z.ZodType<number> {
  const error = `must be a whole number from ${min} ${max === 1e9 ? 'up' : `to ${max}`}`;
  return z
    .string()
    .regex(/^\d+$/, error)
    .transform(Number)
    .pipe(z.number().min(min, error).max(max, error));
}

const flag = (fallback: boolean): z.ZodType<boolean> =>
  z.stringbool('must be true or false').default(fallback);

const isOrigin = (text: string): boolean => text === '*' || URL.parse(text)?.origin === text;

const environmentRule = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgresql://USER:PASSWORD@HOST:5432/NAME')
    .optional(),
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(4000, 0, 65535),
  QUAYPLAN_DATA_DIR: z.string().default(defaultDataDir),
  QUAYPLAN_ADMIN_KEY: z
    .string()
    .regex(/^[!-~]+$/, 'must be ASCII without spaces, to fit in a header')
    .optional(),
  QUAYPLAN_CORS_ORIGINS: z
    .string()
    .transform((list) => list.split(',').map((origin) => origin.trim()))
    .refine(
      (list) => list.every(isOrigin),
      'must be origins such as https://port.example, with commas between',
    )
    .default([]),
  QUAYPLAN_LOG_LEVEL: z
    .enum(
      ['debug', 'info', 'warn', 'error', 'silent'],
      'must be debug, info, warn, error or silent',
    )
    .default('info'),
  QUAYPLAN_EXAMPLE: flag(true),
  QUAYPLAN_ALLOW_PRIVATE_WEBHOOKS: flag(false),
  QUAYPLAN_SOLVERS: wholeNumber(Math.max(2, Math.floor(availableParallelism() / 2)), 1, 256),
  QUAYPLAN_SOLVER_MEMORY_MB: wholeNumber(2048, 16),
  QUAYPLAN_DRAIN_SECONDS: wholeNumber(5, 0, 86_400),
  QUAYPLAN_KEEP_EVENTS_DAYS: wholeNumber(30, 0, 36_500),
  QUAYPLAN_KEEP_DRAFTS_DAYS: wholeNumberRule(1, 36_500).optional(),
  QUAYPLAN_MAX_BODY_MB: wholeNumber(32, 1, 500),
  QUAYPLAN_MAX_QUERY_DEPTH: wholeNumber(15, 1, 200),
  QUAYPLAN_MAX_QUERY_COST: wholeNumber(500_000, 1),
  // graphile-worker gives a job to another worker after four hours, even if the first is alive.
  QUAYPLAN_MAX_TIME_LIMIT_SECONDS: wholeNumber(3600, 1, 10_800),
  QUAYPLAN_MAX_QUEUED_RUNS: wholeNumber(200, 1),
  QUAYPLAN_MAX_SUBSCRIPTIONS: wholeNumber(2000, 1),
  QUAYPLAN_MAX_REQUESTS_PER_MINUTE: wholeNumber(60_000, 1),
});

const SETTING_NAMES = Object.keys(environmentRule.shape);

const SECRET_SETTINGS = ['DATABASE_URL', 'QUAYPLAN_ADMIN_KEY'];

/** Reads and checks the settings in the environment. An empty variable counts as unset. */
export function readSettings(environment: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const { data: env, error } = environmentRule.safeParse(given);
  if (!env) {
    const name = String(error.issues[0].path[0]);
    const value = SECRET_SETTINGS.includes(name) ? '' : `, not ${JSON.stringify(given[name])}`;
    throw new StartError(`${name} ${error.issues[0].message}${value}.`);
  }
  return {
    databaseUrl: env.DATABASE_URL,
    dataDir: resolve(env.QUAYPLAN_DATA_DIR),
    host: env.HOST,
    port: env.PORT,
    adminKey: env.QUAYPLAN_ADMIN_KEY,
    corsOrigins: env.QUAYPLAN_CORS_ORIGINS,
    logLevel: env.QUAYPLAN_LOG_LEVEL,
    loadExample: env.QUAYPLAN_EXAMPLE,
    allowPrivateWebhooks: env.QUAYPLAN_ALLOW_PRIVATE_WEBHOOKS,
    limits: {
      maxBodyMb: env.QUAYPLAN_MAX_BODY_MB,
      maxQueryDepth: env.QUAYPLAN_MAX_QUERY_DEPTH,
      maxQueryCost: env.QUAYPLAN_MAX_QUERY_COST,
      maxTimeLimitSeconds: env.QUAYPLAN_MAX_TIME_LIMIT_SECONDS,
      maxQueuedRuns: env.QUAYPLAN_MAX_QUEUED_RUNS,
      maxSubscriptions: env.QUAYPLAN_MAX_SUBSCRIPTIONS,
      maxRequestsPerMinute: env.QUAYPLAN_MAX_REQUESTS_PER_MINUTE,
    },
    worker: {
      solvers: env.QUAYPLAN_SOLVERS,
      thread: { memoryMb: env.QUAYPLAN_SOLVER_MEMORY_MB },
      drainSeconds: env.QUAYPLAN_DRAIN_SECONDS,
      keepEventsDays: env.QUAYPLAN_KEEP_EVENTS_DAYS,
      keepDraftsDays: env.QUAYPLAN_KEEP_DRAFTS_DAYS,
    },
  };
}

/**
 * Warnings for variables that look like a misspelt setting. They are no errors, since another
 * program may be using them.
 */
export function misspeltSettings(environment: NodeJS.ProcessEnv = process.env): string[] {
  return Object.keys(environment)
    .filter((name) => name.startsWith('QUAYPLAN_') && !SETTING_NAMES.includes(name))
    .flatMap((name) => {
      const meant = closest(name, SETTING_NAMES);
      return distance(name, meant) <= 3
        ? [`${name} is not a setting; did you mean "${meant}"?`]
        : [];
    });
}
