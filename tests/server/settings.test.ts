import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/db/package-path';
import { misspeltSettings, readSettings } from '../../src/server/settings';

test('with nothing set, or only empty values, it is private and embedded', () => {
  expect(readSettings({ PORT: '', DATABASE_URL: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 4000,
    databaseUrl: undefined,
    corsOrigins: [],
    allowPrivateWebhooks: false,
  });
});

test.each([
  [{ PORT: '80a' }, 'PORT must be a whole number from 0 to 65535, not "80a".'],
  [{ PORT: '70000' }, 'PORT must be a whole number from 0 to 65535, not "70000".'],
  [
    { QUAYPLAN_MAX_QUEUED_RUNS: '0' },
    'QUAYPLAN_MAX_QUEUED_RUNS must be a whole number from 1 up, not "0".',
  ],
  [{ QUAYPLAN_MAX_TIME_LIMIT_SECONDS: '14400' }, 'from 1 to 10800, not "14400".'],
  [{ QUAYPLAN_KEEP_DRAFTS_DAYS: '0' }, 'from 1 to 36500, not "0".'],
  [{ QUAYPLAN_EXAMPLE: 'maybe' }, 'QUAYPLAN_EXAMPLE must be true or false, not "maybe".'],
  [{ QUAYPLAN_CORS_ORIGINS: 'port.example' }, 'QUAYPLAN_CORS_ORIGINS must be origins'],
])('%j is refused by name', (environment, message) => {
  expect(() => readSettings(environment)).toThrow(message);
});

test.each([{ DATABASE_URL: 'mysql://me:hunter2@db/x' }, { QUAYPLAN_ADMIN_KEY: 'hunter2 again' }])(
  'the refusal of %j does not repeat the secret',
  (environment) => {
    expect(() => readSettings(environment)).toThrow(
      /^(DATABASE_URL|QUAYPLAN_ADMIN_KEY) must(?!.*hunter2)/,
    );
  },
);

test('a misspelt setting is pointed out, and an unrelated variable is not', () => {
  expect(
    misspeltSettings({
      QUAYPLAN_SOLVER: '2',
      QUAYPLAN_SERVICE_HOST: 'x',
      QUAYPLAN_KEY: 'x',
      QUAYPLAN_URL: 'x',
      QUAYPLAN_SOLVERS: '2',
    }),
  ).toEqual(['QUAYPLAN_SOLVER is not a setting; did you mean "QUAYPLAN_SOLVERS"?']);
});

test('the manual names exactly the settings that there are', () => {
  const namesIn = (...path: string[]) =>
    new Set(readFileSync(packagePath(...path), 'utf8').match(/QUAYPLAN_[A-Z_]+/g));
  expect(namesIn('docs', 'running.md')).toEqual(namesIn('src', 'server', 'settings.ts'));
});
