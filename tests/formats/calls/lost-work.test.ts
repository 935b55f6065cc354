import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { type CallOptions, readCallList } from '../../../src/formats/calls/read-calls';
import { fixture, workbook } from '../saving';

const read = (file: Buffer | string, options?: CallOptions) =>
  readCallList(Buffer.from(file), { timeZone: 'UTC', ...options });
const calls = (...given: Parameters<typeof read>) => read(...given).rows.map(({ call }) => call);
const vessels = (...given: Parameters<typeof read>) =>
  calls(...given).map(({ vessel }) => vessel.name);
const seoul = { timeZone: 'Asia/Seoul' };
const withColumns = (headings: string, cells: string) =>
  `Ship;ETA;${headings}\nAster;2026-03-02 06:00;${cells}`;

test('restows are work, under any usual heading', () => {
  expect(calls(fixture('calls-korean-shift.csv'), seoul)[0]).toMatchObject({
    workload: 1700,
    carrier: 'ECL',
    reference: 'AMCR001',
  });
  for (const heading of ['Restows', 'Shifting', 'R/S', 'Remociones', '이적', '倒箱']) {
    expect(calls(withColumns(`Discharge;Load;${heading}`, '900;600;200'))[0].workload).toBe(1700);
  }
  expect(calls(withColumns('Discharge;Load;Shift', '900;600;Night'))[0].workload).toBe(1500);
});

test('a part of the work that is not known yet is warned of', () => {
  expect(read(withColumns('Discharge;Load', '900;TBA')).warnings[0]).toContain(
    'may be too low: row 2',
  );
  expect(read(withColumns('Discharge;Load', '900;-')).warnings.join()).not.toContain('too low');
});

test('a call is cancelled by its status, or by a column that says yes', () => {
  const flags = (...given: Parameters<typeof read>) =>
    read(...given).rows.map(({ isCancelled }) => isCancelled);
  expect(flags(fixture('calls-korean-status-cancelled.csv'), seoul)).toEqual([false, true]);
  expect(flags(`${withColumns('Cancelled', 'N')}\nBriar;2026-03-02 08:00;Y`)).toEqual([
    false,
    true,
  ]);
});

test('drafts and arrivals are found under unusual headings', () => {
  const drafts = calls(fixture('calls-vessel-max-draft.csv'), { timeZone: 'Asia/Hong_Kong' });
  expect(drafts.map(({ arrivalDraft }) => arrivalDraft)).toEqual([14.2, 10]);
  expect(calls(fixture('calls-current-port-ata.csv'))).toMatchObject([
    { eta: '2026-03-02T06:26:00Z', arrivalDraft: 12.5 },
  ]);
});

test('a draft of 0 is one that is not known, and its call is kept', () => {
  const { rows, warnings } = read(withColumns('Draft (m)', '0'));
  expect([rows[0].call.arrivalDraft, rows[0].faults]).toEqual([undefined, []]);
  expect(warnings[0]).toContain('0 was taken as not known: row 2');
});

test('every unused column is listed, with what it looks like', () => {
  const list = read(
    withColumns('Syväys;Pituus;Kontit;Cut-off;Agent', '12.4;299.9;900;2026-03-01 12:00;X'),
  );
  expect(list.unusedColumns.map(({ looksLike }) => looksLike)).toEqual([
    'draft',
    'length',
    'workload',
    'time',
    undefined,
  ]);
  expect(list.warnings.at(-1)).toBe(
    'Columns not read: "Syväys", "Pituus", "Kontit", "Cut-off", "Agent".',
  );
});

test('a made reference takes the terminal’s day', () => {
  for (const name of ['calls-reference-day-east.csv', 'calls-reference-day-east-slipped.csv']) {
    expect(calls(fixture(name), seoul)[0].reference).toBe('Amber Crest 2026-03-02');
  }
});

test('the year is that of the first date, also with the newest first', () => {
  const list = calls(fixture('calls-no-year-newest-first.csv'), { year: 2027 });
  expect(list.map(({ eta }) => eta?.slice(0, 10))).toEqual([
    '2027-01-02',
    '2026-12-31',
    '2026-12-30',
  ]);
});

describe('a workbook', () => {
  const rows = [
    ['Ship', 'ETA', 'Moves', 'Remark'],
    ['Aster', '2026-03-02 06:00', 100, 'a'],
    ['Briar', '2026-03-03 06:00', 200, 'b'],
  ];
  /** With each text replaced in every part. Style 4 is struck out. */
  const edited = (edits: Record<string, string>, cells = rows) => {
    const styled = {
      '<cellXfs>': '<fonts><font/><font><strike/></font></fonts><cellXfs>',
      '</cellXfs>': '<xf fontId="1"/></cellXfs><dxfs><dxf><font><strike/></font></dxf></dxfs>',
      ...edits,
    };
    const parts = Object.entries(unzipSync(workbook({ Calls: cells }))).map(([name, part]) => [
      name,
      strToU8(
        Object.entries(styled).reduce((xml, [from, to]) => xml.replace(from, to), strFromU8(part)),
      ),
    ]);
    return Buffer.from(zipSync(Object.fromEntries(parts)));
  };
  const merging = (...ranges: string[]) => ({
    '</sheetData>': `</sheetData><mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
  });
  const struckRun = (text: string) => `<r><rPr><strike/></rPr><t>${text}</t></r>`;

  test.each(['hidden', 'struck-out'])('leaves out a %s row and names it, unless asked', (kind) => {
    const file = fixture(`calls-${kind}-row.xlsx`);
    expect(read(file).rows.map(({ row }) => row)).toEqual([2, 4]);
    expect(read(file).warnings[0]).toMatch(/^Left out as .*: row 3\./);
    expect(calls(file, { includeHiddenRows: true })).toHaveLength(3);
  });

  test.each<[string, Record<string, string>]>([
    ['has no height', { '<row r="3"': '<row ht="0" r="3"' }],
    ['has only its vessel struck out', { '<c r="A3"': '<c s="4" r="A3"' }],
    ['is struck out within its text', { '<t>Briar</t>': struckRun('Briar') }],
  ])('leaves out a row that %s', (_, edits) => {
    expect(vessels(edited(edits))).toEqual(['Aster']);
  });

  test('reads the new value beside a struck one, and warns of other marks', () => {
    const revised = `${struckRun('2026-03-02 06:00')}<r><t> 2026-03-02 09:00</t></r>`;
    const list = read(
      edited({
        '<t>2026-03-02 06:00</t>': revised,
        '<c r="C3"': '<c s="4" r="C3"',
        '</sheetData>':
          '</sheetData><conditionalFormatting><cfRule dxfId="0"/></conditionalFormatting>',
      }),
    );
    expect(list.rows.map(({ call }) => call.eta)).toEqual([
      '2026-03-02T09:00:00Z',
      '2026-03-03T06:00:00Z',
    ]);
    expect(list.warnings.join()).toMatch(/conditional format.*struck out in row 3/);
  });

  test('gives a merged cell to each of its rows', () => {
    expect(calls(fixture('calls-merged-draft.xlsx'))[1]).toMatchObject({
      vessel: { name: 'Briar' },
      arrivalDraft: 14.5,
    });
    const shared = read(edited(merging('B2:B3', 'C2:C1048576'), [rows[0], rows[1], ['Briar']]));
    expect(shared.rows[1].call).toMatchObject({ eta: '2026-03-02T06:00:00Z', workload: 100 });
    expect(shared.warnings[0]).toContain('given whole to each: row 3');
  });

  test('makes one call of rows that share it', () => {
    const file = edited(merging('A2:A3', 'B2:B3', 'C2:C3'), [
      rows[0],
      rows[1],
      ['', '', '', 'more'],
    ]);
    expect(read(file).rows).toMatchObject([{ call: { workload: 100 }, faults: [] }]);
  });
});

test('a page’s hidden and struck-out rows are left out too', () => {
  const row = (name: string, attributes = '') =>
    `<tr ${attributes}><td>${name}<td>2026-03-02 06:00`;
  const page = `<style>tr.off td { text-decoration: line-through }</style><table><tr><th>Ship<th>ETA
    ${row('Aster')}${row('Briar', 'style="display:none"')}${row('<del>Clove</del>')}${row('Dahlia', 'class=off')}`;
  expect(vessels(page)).toEqual(['Aster']);
  expect(vessels(page, { includeHiddenRows: true })).toEqual(['Aster', 'Briar', 'Clove', 'Dahlia']);
});

test.each(['Removidos', 'Remociones', 'Nº de remociones', 'Contenedores removidos'])(
  'restows headed %s count towards the workload',
  (heading) => {
    const list = `Buque;Llegada;Descarga;Carga;${heading}\nAster;2026-03-25 10:00;400;300;12`;
    const { rows } = readCallList(Buffer.from(list), { timeZone: 'UTC' });
    expect(rows[0].call.workload).toBe(712);
  },
);

test('a column that speaks of restows and is not read is pointed out', () => {
  const list = 'Buque;Llegada;Movimientos;Removidos vía muelle\nAster;2026-03-25 10:00;400;12';
  expect(readCallList(Buffer.from(list), { timeZone: 'UTC' }).unusedColumns).toEqual([
    { column: 'Removidos vía muelle', looksLike: 'workload' },
  ]);
});
