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

test('the history of ETAs is filled from the audit trail, and from the file that a call came with', async () => {
  const entry = (pick: 'min' | 'max', day: number, action: string, field: object) => `
    INSERT INTO "AuditEntry" (id, at, "keyId", "keyName", action, subject, "subjectId", label, fields)
    SELECT id || ${day}, '${time(day)}', 'key', 'Key', '${action}', 'CALL', id, reference, '${JSON.stringify([field])}'
    FROM "Call" WHERE id = (SELECT ${pick}(id) FROM "Call");`;
  const time = (day: number) => new Date(Date.UTC(2026, 1, day)).toJSON();
  const url = await migratedAfter(
    `DELETE FROM "AuditEntry" WHERE subject = 'CALL'; UPDATE "Terminal" SET "createdAt" = '${time(1)}';` +
      entry('min', 3, 'UPDATED', { field: 'eta', before: time(20), after: time(21) }) +
      entry('min', 4, 'UPDATED', { field: 'etd', before: time(22), after: time(23) }) +
      entry('max', 2, 'CREATED', { field: 'eta', after: time(10) }) +
      entry('max', 5, 'UPDATED', { field: 'eta', before: time(10), after: time(11) }),
  );
  const [calls, revisions] = await Promise.all(
    ['Call', 'EtaRevision'].map((table) => rowsOf(url, table)),
  );
  const historyOf = ({ id }: any) =>
    revisions
      .filter(({ callId }) => callId === id)
      .sort((a, b) => a.version - b.version)
      .map(({ statedAt, eta }) => [statedAt.toJSON(), eta.toJSON()]);
  calls.sort((a, b) => (a.id < b.id ? -1 : 1));
  expect([calls[0], calls[1], calls.at(-1)].map(historyOf)).toEqual([
    [
      [time(1), time(20)],
      [time(3), time(21)],
    ],
    [[time(1), calls[1].eta.toJSON()]],
    [
      [time(2), time(10)],
      [time(5), time(11)],
    ],
  ]);
});
