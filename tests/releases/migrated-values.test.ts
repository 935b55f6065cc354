// What later migrations work out from the data of release 1.0.0.
import { join } from 'node:path';
import { readBackup } from '../../src/db/backup/read-backup';
import { restoreBackup } from '../../src/db/backup/restore-backup';
import { migrate, readMigrations } from '../../src/db/migrate';
import { withConnection } from '../../src/db/pool';
import { freshDatabaseUrl } from '../support/database';
import { rowsOf } from './release';

/** The database of that release, changed by `sql` and then migrated. */
async function migratedAfter(sql: string) {
  const url = await freshDatabaseUrl('empty');
  const backup = await readBackup(join(__dirname, 'fixtures/1.0.0/backup.gz'));
  await restoreBackup(url, backup, { migrations: readMigrations().slice(0, 1) });
  await withConnection(url, (client) => client.query(sql));
  await migrate(url);
  return url;
}

const audited = (time: string, field: string) => `
  INSERT INTO "AuditEntry" (id, at, "keyId", "keyName", action, subject, "subjectId", label, fields)
  SELECT '${time}', '${time}', 'key', 'Key', 'UPDATED', 'CALL', id, reference, '[{"field": "${field}", "after": 50}]'
  FROM "Call" WHERE "workRemaining" IS NOT NULL;`;

test.each([
  [
    'its file’s start',
    `UPDATE "Terminal" SET "horizonStart" = '2026-03-02T00:30Z'`,
    '2026-03-02T00:30:00Z',
  ],
  [
    'the last change of the figure',
    audited('2026-03-02T01:00Z', 'workRemaining') +
      audited('2026-03-02T02:00Z', 'workRemaining') +
      audited('2026-03-02T03:00Z', 'etd'),
    '2026-03-02T02:00:00Z',
  ],
  [
    'the call’s last change, for want of either',
    `UPDATE "Terminal" SET "horizonStart" = NULL, "horizonEnd" = NULL; UPDATE "Call" SET "updatedAt" = '2026-03-02T04:00Z'`,
    '2026-03-02T04:00:00Z',
  ],
])('a stored report of work remaining is dated by %s', async (_, sql, time) => {
  const calls = await rowsOf(await migratedAfter(sql), 'Call');
  const dated = calls.filter(({ workReportedAt }) => workReportedAt);
  expect(dated).toMatchObject([{ workRemaining: 50, workReportedAt: new Date(time) }]);
});
