import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { readCallList } from '../../../src/formats/calls/read-calls';
import { exportPlan } from '../../../src/formats/export/export-plan';
import type { PlanSheet } from '../../../src/formats/export/plan-sheet';
import { readXlsx } from '../../../src/formats/table/xlsx';
import { calendarEvents } from './calendar';

const call = (reference: string, name: string) => ({
  reference,
  vessel: { name },
  eta: '2026-10-24T18:30:00Z',
  etd: '2026-10-25T05:00:00Z',
  workload: 600,
});

/** The stay ends in the second of the two hours that Madrid's clocks show as 02:00. */
const stay = {
  berth: 'North',
  berthing: '2026-10-24T20:00:00Z',
  handlingEnd: '2026-10-24T23:00:00Z',
  departure: '2026-10-25T01:00:00Z',
  cranes: [3, 0, 2],
  cost: 150.004,
};

const sheet: PlanSheet = {
  terminal: 'Muelle Sur',
  terminalKey: 'key',
  timeZone: 'Europe/Madrid',
  madeAt: '2026-10-20T00:00:00Z',
  entries: [
    { call: call('A', '=SUM(A1)'), stay },
    { call: call('B', 'Briar'), reason: 'Too deep.' },
  ],
};

test('CSV is in local time, lists calls left out, and keeps a formula text', async () => {
  const [served, leftOut] = parse(await exportPlan(sheet, 'csv'), { bom: true, columns: true });
  expect(served).toMatchObject({
    Vessel: "'=SUM(A1)",
    'Berthing (Europe/Madrid)': '2026-10-24 22:00',
    'Departure (Europe/Madrid)': '2026-10-25 02:00:00+01:00',
    'Cranes by slot': '3 0 2',
    'Waiting (h)': '1.5',
    Cost: '150',
  });
  expect(leftOut).toMatchObject({ Call: 'B', Berth: '', 'Left out': 'Too deep.' });
});

test('XLSX has real dates in local time, and no formula', async () => {
  const file = await exportPlan(sheet, 'xlsx');
  const { cells } = readXlsx(file)[0].rows[1];
  expect([cells[1], cells[6], cells[10]]).toEqual(['=SUM(A1)', '2026-10-24 22:00:00', 600]);
  expect(strFromU8(unzipSync(file)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/);
});

test('a calendar has an event for each stay, in the terminal’s zone', async () => {
  const file = await exportPlan(sheet, 'ics');
  expect(String(file)).toContain('DTSTART;TZID=Europe/Madrid:20261024T220000\r\n');
  expect(calendarEvents(file)).toMatchObject([
    {
      summary: '=SUM(A1)',
      location: 'North, Muelle Sur',
      from: Date.parse(stay.berthing),
      to: Date.parse(stay.departure),
    },
  ]);
});

test('a name cannot add lines to a calendar, and a call keeps its entry from plan to plan', async () => {
  const name = `A;b,c\\d\nEND:VEVENT\n${'船'.repeat(60)}`;
  const file = await exportPlan(
    { ...sheet, entries: [{ call: call('A', name), stay: { ...stay, berth: 'South' } }] },
    'ics',
  );
  const [{ uid }] = calendarEvents(await exportPlan(sheet, 'ics'));
  expect(calendarEvents(file)).toMatchObject([{ summary: name, uid }]);
  expect(
    String(file)
      .split('\r\n')
      .filter((line) => Buffer.byteLength(line) > 75),
  ).toEqual([]);
});

const publication = { number: 3, publishedAt: '2026-10-20T01:30:00Z' };

test.each([
  [undefined, 'Draft, not published'],
  [{ kind: 'PUBLISHED', publication, editedByHand: true }, 'Published plan 3, edited by hand'],
  [{ kind: 'SUPERSEDED', publication }, 'Superseded plan 3, no longer in force'],
  [{ kind: 'WHAT_IF' }, 'What-if on supposed data, not a real plan'],
  [{ kind: 'STUDY_CASE' }, 'Study case, not a real plan'],
] as const)('every format says what it is and when it was made: %#', async (standing, title) => {
  const write = (format) => exportPlan({ ...sheet, standing }, format);
  const [header, row] = parse(await write('csv'), { bom: true });
  expect([header[0], ...header.slice(15)]).toEqual([
    ...['Call', 'Left out', 'Plan'],
    ...['Plan made (Europe/Madrid)', 'File made (Europe/Madrid)'],
  ]);
  expect(row.slice(16, 18)).toEqual([title, '2026-10-20 02:00']);

  const caption = `${title} · made 2026-10-20 02:00`;
  const workbook = unzipSync(await write('xlsx'));
  expect(strFromU8(workbook['xl/worksheets/sheet1.xml'])).toContain(`<oddHeader>&amp;L${caption}`);

  const calendar = String(await write('ics'))
    .replaceAll('\r\n ', '')
    .replaceAll('\\,', ',');
  expect(calendar).toContain(`\\nPlan: ${caption}`);
  expect(calendar).toContain(standing?.kind === 'PUBLISHED' ? ':CONFIRMED' : ':TENTATIVE');
});

test.each(['csv', 'xlsx'] as const)(
  'an export as %s is still read as a call list',
  async (kind) => {
    const { rows, doubts, columns } = readCallList(await exportPlan(sheet, kind), {
      timeZone: 'Europe/Madrid',
    });
    expect([doubts, rows.map(({ call }) => call.reference)]).toEqual([[], ['A', 'B']]);
    expect(columns.filter(({ column }) => /^(Plan|File)/.test(column))).toEqual([]);
  },
);
