import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readBackup } from '../../../src/db/backup/read-backup';
import { restoreBackup } from '../../../src/db/backup/restore-backup';
import { writeBackup } from '../../../src/db/backup/write-backup';
import { rowsOf } from '../../releases/release';
import { freshDatabaseUrl } from '../../support/database';
import { useService } from '../../support/service';
import { at, newQuay } from './quay';

const service = useService();

const PREVIEW = `mutation ($input: CallListInput!) { it: previewCallList(input: $input) {
  remembered warnings refusal doubts { option } rows { action eta workload waitingCost } } }`;
const IMPORT = `mutation ($input: CallListInput!) { it: importCallList(input: $input) { created warnings } }`;
const TIDE = `mutation ($input: TideTableInput!) { it: previewTideTable(input: $input) {
  doubts { option } readings { height } } }`;

async function terminal() {
  const quay = await newQuay(service, []);
  const send = async (query: string, lines: string[], more = {}, key?: string) => {
    const base64 = Buffer.from(lines.join('\n')).toString('base64');
    const input = { terminalId: quay.terminalId, base64, ...more };
    return (await service.client(key).data(query, { input })).it;
  };
  const set = (input: string) =>
    service
      .client()
      .data(`mutation { updateTerminal(id: "${quay.terminalId}", input: { ${input} }) { id } }`);
  return { ...quay, send, set };
}

const HEADER = 'Ship,When,Kisten,Quay,Status';
const answers = {
  options: {
    timeZone: 'UTC+8',
    dateOrder: 'dmy',
    columns: [
      { field: 'eta', column: 'When' },
      { field: 'workload', column: 'C' },
    ],
    filters: [{ column: 'Quay', values: ['North'] }],
    statuses: [{ word: 'X', meaning: 'cancelled' }],
  },
  defaults: { waitingCost: 10, delayCost: 20, stayHours: 8 },
};
const TODAY = [HEADER, 'Aster,02/03/2026 16:00,600,North,'];
const TOMORROW = [
  `No,${HEADER}`,
  '1,Briar,03/03/2026 16:00,700,North,',
  '2,Clove,04/03/2026 16:00,1,South,',
  '3,Dahlia,05/03/2026 16:00,1,North,X',
];

describe('the answers of the last import', () => {
  test('serve tomorrow’s file, say so, and survive a backup', async () => {
    const { send, terminalId } = await terminal();
    await send(PREVIEW, TODAY, answers);
    expect((await send(PREVIEW, TOMORROW)).doubts).not.toEqual([]);
    await send(IMPORT, TODAY, answers);
    expect(await send(PREVIEW, TOMORROW)).toMatchObject({
      refusal: null,
      rows: [{ eta: at('03T08:00'), workload: 700, waitingCost: 10 }, { action: 'CANCEL' }],
    });
    const { warnings } = await send(IMPORT, TOMORROW);
    expect(warnings[0]).toMatch(/^Read as at the last import.*timeZone "UTC\+8"/);

    const folder = mkdtempSync(join(tmpdir(), 'quayplan-last-import-'));
    const url = await freshDatabaseUrl('empty');
    await writeBackup(service.databaseUrl, join(folder, 'backup.gz'));
    await restoreBackup(url, await readBackup(join(folder, 'backup.gz')));
    rmSync(folder, { recursive: true });
    const kept = await rowsOf(url, 'LastImport');
    expect(kept).toEqual(await rowsOf(service.databaseUrl, 'LastImport'));
    expect(kept).toContainEqual(expect.objectContaining({ terminalId }));
  });

  test('give way to new ones, and serve no other source or carrier', async () => {
    const { send, set, key } = await terminal();
    await send(IMPORT, TODAY, answers);
    await set('importDefaults: { waitingCost: 99 }');
    const changed = await send(PREVIEW, TOMORROW, { options: { timeZone: 'UTC', filters: [] } });
    expect(changed.rows).toMatchObject([{ eta: at('03T16:00'), waitingCost: 99 }, {}, {}]);
    for (const fresh of [
      await send(PREVIEW, TOMORROW, { useLastImport: false }),
      await send(PREVIEW, ['Vessel,ETA', 'Aster,2026-03-02 16:00']),
      await send(PREVIEW, TOMORROW, {}, await key('FLEET', 'ECL')),
    ]) {
      expect(fresh).toMatchObject({ remembered: [], rows: [] });
    }
  });

  test('follow a list into the new year, but ask for a tide table’s year', async () => {
    const { send } = await terminal();
    const list = (day: string) => ['Ship,ETA,Moves', `Aster,${day} 08:00,600`];
    await send(IMPORT, list('30 Dec'), { ...answers, options: { timeZone: 'UTC', year: 2026 } });
    expect((await send(PREVIEW, list('2 Jan'))).rows[0].eta).toBe('2027-01-02T08:00:00.000Z');

    const tide = ['Time,Height', '1 Jan 08:00,150'];
    const options = { timeZone: 'UTC', unit: 'cm', year: 2026, datumOffset: 1 };
    await send(TIDE.replace('preview', 'import'), tide, { options });
    expect((await send(TIDE, tide)).doubts).toEqual([{ option: 'year' }]);
    expect((await send(TIDE, tide, { options: { year: 2027 } })).readings).toEqual([
      { height: 2.5 },
    ]);
  });
});

test('a carrier’s list is taken without the fields that are reserved to planners', async () => {
  const { send, set, key, calls } = await terminal();
  const carrier = await key('FLEET', 'ECL');
  const list = [
    'Call,Ship,ETA,ETD,Moves,Waiting cost,Priority',
    `A,Aster,${at('02T08:00')},${at('02T18:00')},600,9000,5`,
  ];
  await set('costsReservedToPlanners: true');
  expect((await send(PREVIEW, list, {}, carrier)).refusal).toContain('which a planner must set');

  await set('importDefaults: { waitingCost: 10, delayCost: 20 }');
  const { warnings } = await send(IMPORT, list, { defaults: { delayCost: 7000 } }, carrier);
  expect(warnings[0]).toMatch(/only a planner may set them: waitingCost, delayCost, priority/);
  expect(await calls()).toMatchObject([{ waitingCost: 10, delayCost: 20, priority: null }]);

  await send(IMPORT, list);
  await send(IMPORT, [list[0], list[1].replace('600,9000,5', '700,1,1')], {}, carrier);
  expect(await calls()).toMatchObject([{ workload: 700, waitingCost: 9000, priority: 5 }]);
});

test('an import passes on the doubts about what it stored', async () => {
  const { send } = await terminal();
  const row = (call: string) => `${call},Aster,9000001,${at('02T08:00')},600`;
  const { warnings } = await send(IMPORT, ['Call,Ship,IMO,ETA,Moves', row('A'), row('B')], {
    defaults: answers.defaults,
  });
  expect(warnings).toContainEqual(expect.stringContaining('calls of one vessel'));
});

test('readings that come through the API are checked as a file’s are', async () => {
  const { terminalId, send, set } = await terminal();
  await set('channelDepth: 12');
  await send(IMPORT, TODAY, answers);
  const readings = Array.from({ length: 48 }, (_, hour) => ({
    time: new Date(Date.UTC(2026, 2, 2, hour)),
    height: hour === 18 ? 9.999 : 2.5 + 2 * Math.cos(hour / 1.977),
  }));
  const admin = service.client();
  const message = expect.stringMatching(/not like a tide.*9\.999 m at 2026-03-02T19:00:00\+01:00/);
  expect(
    await admin.data(
      `mutation ($readings: [TideReadingInput!]!) { it: storeTideReadings(terminalId: "${terminalId}", readings: $readings) { count warnings } }`,
      { readings },
    ),
  ).toEqual({ it: { count: 48, warnings: [message] } });
  const { it } = await admin.data(
    `{ it: needsAttention(terminalId: "${terminalId}", now: "${at('02T07:00')}") { kind message } }`,
  );
  expect(it).toContainEqual({ kind: 'DOUBTFUL_TIDE', message });
});
