import { deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import {
  completeCalls,
  rowWarnings,
  withDefaults,
} from '../../../src/formats/calls/complete-calls';
import { matchHeading } from '../../../src/formats/calls/headings';
import { type CallOptions, readCallList } from '../../../src/formats/calls/read-calls';
import { bytes, refusalOf, workbook } from '../saving';

const read = (text: string | Buffer, options: CallOptions = { timeZone: 'UTC' }) =>
  readCallList(Buffer.from(text), options);

function calls(...given: Parameters<typeof read>) {
  const list = read(...given);
  expect(list.doubts).toEqual([]);
  return list.rows.map(({ call }) => call);
}

const etas = (...given: Parameters<typeof read>) => calls(...given).map(({ eta }) => eta);
const column = (heading: string, ...cells: string[]) =>
  [`Ship;ETA;${heading}`, ...cells.map((cell, at) => `S${at};2026-03-25 10:00;${cell}`)].join('\n');
const arrivals = (...cells: string[]) =>
  ['Ship;ETA', ...cells.map((cell, at) => `S${at};${cell}`)].join('\n');

describe('headings', () => {
  test.each(
    Object.entries({
      vessel: ['Vessel Name', 'SHIP', 'vsl_name', 'M/V', 'Name of vessel', 'Buque'],
      imo: ['IMO No.', "Lloyd's number", 'shipIMO', 'lloyds_id', 'IMO/Lloyds'],
      eta: [
        'E.T.A.',
        'Arrival',
        'eta_utc',
        'Est. Arrival',
        'Estimated Time of Arrival (LT)',
        'ETA Date/Time',
        'Fecha llegada',
      ],
      etd: ['ETD', 'Departure Time', 'Sailing', 'Expected departure', 'ETD_Berth'],
      length: ['LOA', 'L.O.A. [m]', 'length_m', 'Vessel length in feet', 'Length overall'],
      arrivalDraft: ['Draught (m)', 'Draft (arrival)', 'Arr. draft', 'Max draft'],
      departureDraft: ['Draft out', 'Sailing draught (ft)', 'Draft (departure)'],
      workload: ['Moves', 'TEU', 'Total moves', 'Workload (TEU)'],
      waitingCost: ['waitingCost', 'Waiting cost (EUR/h)'],
    }).flatMap(([field, headings]) => headings.map((heading) => [heading, field])),
  )('%s is %s', (heading, field) => {
    expect(matchHeading(heading)?.field).toBe(field);
  });

  test.each([
    'Air draft',
    'Call sign',
    'TEU capacity',
    'Capacity (TEU)',
    'Berth',
    'Beam (m)',
    'Cargo cutoff date',
    'Berth length',
  ])('%s is no field', (heading) => {
    expect(matchHeading(heading)).toBeUndefined();
  });

  test('are found below titles, over two rows, with a total below the calls', () => {
    const list = read(
      `Berth line-up,,,,,\nExported 2026-03-01 09:00 UTC\n\nVessel,Arrival,,Departure,,Draft\n,Date,Time,Date,Time,ft\n` +
        `Aster,25/03/2026,0630,26/03/2026,18:00,40\nTotal,,,,,40\n`,
      { timeZone: 'Europe/Madrid' },
    );
    expect(list.rows.map(({ row, call }) => [row, call.eta, call.etd, call.arrivalDraft])).toEqual([
      [6, '2026-03-25T06:30:00+01:00', '2026-03-26T18:00:00+01:00', 12.192],
    ]);
    expect(list.warnings).toContainEqual(expect.stringContaining('Row 7 is a total'));
  });

  test('that are unknown are a doubt, which a mapping settles', () => {
    const text = 'Bateau,Quand,Combien\nAster,2026-03-25 10:00,700';
    expect(read(text).doubts).toMatchObject([
      { option: 'columns', field: 'eta', choices: ['Bateau', 'Quand', 'Combien'] },
      { option: 'columns', field: 'vessel' },
    ]);
    const columns = { vessel: 'bateau', eta: 'Quand', workload: 'C' };
    expect(calls(text, { timeZone: 'UTC', columns })).toMatchObject([
      { vessel: { name: 'Aster' }, workload: 700 },
    ]);
  });

  test('the estimate outranks the actual time, and moves outrank TEU', () => {
    const list = read(
      'Ship,ata_date,ata_time,eta_date,eta_time,TEU,Moves\nAster,3/25/26,9:00,3/25/26,13:00,8000,900',
    );
    expect(list.rows[0].call).toMatchObject({ eta: '2026-03-25T13:00:00Z', workload: 900 });
    expect(list.warnings).toContain('Column "Moves" was read as workload, and not "TEU".');
  });

  test('discharge and load add up to the workload', () => {
    expect(calls(column('Discharge;Load', '400;250'))[0].workload).toBe(650);
  });
});

describe('dates', () => {
  test('one date settles the order for its whole column', () => {
    expect(etas(arrivals('02/03/2026 10:00', '13/03/2026 10:00'))[0]).toBe('2026-03-02T10:00:00Z');
    expect(etas(arrivals('02/03/2026 10:00', '02/13/2026 10:00'))[0]).toBe('2026-02-03T10:00:00Z');
  });

  test.each([
    ['could be read both ways', arrivals('02/03/2026 10:00', '03/03/2026 10:00')],
    ['contradict each other', arrivals('13/03/2026 10:00', '03/14/2026 10:00')],
    ['could have the year first', arrivals('26-03-17 10:00', '26-03-18 10:00')],
    ['stand beside a range of bollards', 'Ship,Bollards,ETA\nAster,9-14,02/03/2026 10:00'],
  ])('that %s are a doubt', (_, text) => {
    expect(read(text)).toMatchObject({ rows: [], doubts: [{ option: 'dateOrder' }] });
  });

  test('the option, a heading or another column settles the order', () => {
    const march = ['2026-03-02T10:00:00Z'];
    expect(etas(arrivals('03/02/2026 10:00'), { timeZone: 'UTC', dateOrder: 'mdy' })).toEqual(
      march,
    );
    expect(etas('Ship,ETA (dd/mm/yyyy)\nAster,02/03/2026 10:00')).toEqual(march);
    expect(etas('Ship,ETA,Cut-off\nAster,02/03/2026 10:00,27/02/2026')).toEqual(march);
  });

  test('a missing year is a doubt, and runs on past December', () => {
    const text = 'Ship,ETA,ETD\nAster,31 Dec 22:00,1 Jan 09:00';
    expect(read(text).doubts).toMatchObject([{ option: 'year' }]);
    expect(calls(text, { timeZone: 'UTC', year: 2026 })).toMatchObject([
      { eta: '2026-12-31T22:00:00Z', etd: '2027-01-01T09:00:00Z' },
    ]);
  });

  test('a date alone is midnight among dates with times, and odd elsewhere', () => {
    expect(
      read(arrivals('2026-03-25', '2026-03-26 10:00', '2026-03-27 11:00')).rows[0].faults,
    ).toEqual([]);
    expect(read(arrivals('2026-03-25')).rows[0].faults).toMatchObject([
      { message: 'has no time of day' },
    ]);
  });
});

describe('zones', () => {
  const madrid = { timeZone: 'Europe/Madrid' };

  test('an unknown zone is a doubt that offers the terminal’s', () => {
    const { doubts } = read(arrivals('2026-03-25 10:00'), { localZone: 'Asia/Tokyo' });
    expect(doubts).toMatchObject([{ option: 'timeZone', choices: ['Asia/Tokyo', 'UTC'] }]);
  });

  test.each([
    'ship,eta_utc\nAster,2026-03-25 10:00',
    'All times in UTC\nShip,ETA\nAster,2026-03-25 10:00',
    'Ship,ETA (UTC+8)\nAster,2026-03-25 18:00',
    'Ship,ETA\nAster,2026-03-25 06:00 EDT',
    'Ship,ETA,Time zone\nAster,2026-03-25 19:00,Asia/Tokyo',
  ])('the file’s own outranks the option (%#)', (text) => {
    expect(etas(text, madrid)).toEqual(['2026-03-25T11:00:00+01:00']);
  });

  test('"EST ARRIVAL" is an estimate, and no zone', () => {
    expect(etas('SHIP,EST_ARRIVAL\nAster,2026-03-25 10:00', madrid)).toEqual([
      '2026-03-25T10:00:00+01:00',
    ]);
  });

  test('local times follow daylight saving, and its odd hours are named', () => {
    const list = read(
      arrivals('2026-03-29 01:30', '2026-03-29 03:30', '2026-03-29 02:30', '2026-10-25 02:30'),
      madrid,
    );
    expect(list.rows.map(({ call }) => call.eta?.slice(11))).toEqual([
      '01:30:00+01:00',
      '03:30:00+02:00',
      '03:30:00+02:00',
      '02:30:00+02:00',
    ]);
    expect(list.rows[2].faults[0].message).toContain('does not exist in Europe/Madrid');
    expect(list.warnings).toContainEqual(expect.stringMatching(/Row 5.*occurs twice/));
  });
});

describe('numbers', () => {
  const drafts = (...given: Parameters<typeof read>) =>
    calls(...given).map((call) => call.arrivalDraft);

  test('12,4 beside 9.8 is no doubt, nor is 12,345 as a draft', () => {
    expect(drafts(column('Draft (m)', '12,4', '9.8', '12,345', '11 m', `40'6"`))).toEqual([
      12.4, 9.8, 12.345, 11, 12.3444,
    ]);
  });

  test('thousands are told from decimals by what a workload can be', () => {
    expect(
      calls(column('Moves', '1,234', '1.234', '1 234', "1'234", '1234 moves')).map(
        (call) => call.workload,
      ),
    ).toEqual(Array(5).fill(1234));
  });

  test('a cost of 1,500 is a doubt unless the table shows its decimal mark', () => {
    expect(read(column('Delay cost', '1,500')).doubts).toMatchObject([{ option: 'decimalMark' }]);
    expect(calls(column('Delay cost;Draft', '1,500;9.8'))[0].delayCost).toBe(1500);
    expect(
      calls(column('Delay cost', '1,500'), { timeZone: 'UTC', decimalMark: 'comma' })[0].delayCost,
    ).toBe(1.5);
  });

  test.each([
    column('Draft', '38', '41'),
    column('Draft (fathoms)', '6'),
    column('Draft;LOA (ft)', '22;600'),
  ])('a unit in doubt stops the reading (%#)', (text) => {
    expect(read(text).doubts).toMatchObject([{ option: 'unit' }]);
  });

  test('the option gives the unit', () => {
    expect(drafts(column('Draft', '40'), { timeZone: 'UTC', unit: 'ft' })).toEqual([12.192]);
  });
});

describe('rows', () => {
  const odd = `Call,Ship,ETA,ETD,Draft,Moves,Terminal,Status
1,Aster,2026-03-25 10:00,2026-03-25 20:00,9.5,700,North,
2,Briar,2026-03-25 10:00,2026-03-24 20:00,deep,700,North,
3,Clove,2026-03-25 10:00,,n/a,,south,
4,Dahlia,2026-03-25 10:00,,,,South,Cancelled`;
  const optionName = (name: string) => `<${name}>`;
  const filled = (defaults: object) =>
    read(odd).rows.map((row) => ({ ...row, call: withDefaults(row.call, defaults, 'UTC') }));

  test('odd and incomplete ones are kept, with row, column and value', () => {
    const { rows } = read(odd);
    expect(rows).toHaveLength(4);
    expect(rowWarnings(rows)).toEqual(
      expect.arrayContaining([
        'Row 3, column "Draft" is not a number: "deep"',
        'Row 3, column "ETD" is before the arrival (2026-03-25T10:00:00Z): "2026-03-24 20:00"',
        'workload is missing from 1 call (row 4).',
      ]),
    );
  });

  test('they refuse the whole list, unless it may skip them', () => {
    const rows = filled({ waitingCost: 1, delayCost: 2 });
    expect(refusalOf(() => completeCalls(rows, { optionName })).message).toMatch(
      /<stayHours>.*<workload>.*"deep".*<skipBadRows>/s,
    );
    expect(completeCalls(rows, { optionName, skipBadRows: true })).toMatchObject({
      calls: [{ reference: '1' }],
      skipped: [3, 4],
    });
  });

  test('skipping does not hide a default that every row needs', () => {
    expect(
      refusalOf(() => completeCalls(filled({}), { optionName, skipBadRows: true })).message,
    ).toContain('<waitingCost>');
  });

  test('defaults fill only what is missing', () => {
    const [stated, , silent] = filled({ workload: 50, stayHours: 6 }).map(({ call }) => [
      call.workload,
      call.etd,
    ]);
    expect([stated, silent]).toEqual([
      [700, '2026-03-25T20:00:00Z'],
      [50, '2026-03-25T16:00:00Z'],
    ]);
  });

  test('a filter keeps one terminal, whatever the case', () => {
    const filters = [{ column: 'terminal', values: ['SOUTH'] }];
    expect(calls(odd, { timeZone: 'UTC', filters }).map(({ reference }) => reference)).toEqual([
      '3',
      '4',
    ]);
  });

  test('references are made where there are none, and a repeated call is odd', () => {
    const { rows } = read(
      'Ship,ETA\nAster,2026-03-25 10:00\nBriar,2026-03-25 08:00\nBriar,2026-03-25 20:00\nBriar,2026-03-25 20:00',
    );
    expect(rows.map(({ call }) => call.reference).slice(0, 3)).toEqual([
      'Aster 2026-03-25',
      'Briar 2026-03-25 08:00Z',
      'Briar 2026-03-25 20:00Z',
    ]);
    expect(rows[3].faults).toMatchObject([{ message: 'repeats the call of row 4' }]);
  });

  test('a name split at an unquoted comma is joined, and a split number is odd', () => {
    const list = read(`Ship,Line,Status,ETA,Draft
Aster,Alpha,Due,2026-03-25 10:00,9
Briar,Beta, Inc,Due,2026-03-26 10:00,9
Clove,Alpha,Due,2026-03-27 10:00,12,4`);
    expect(list.rows[1]).toMatchObject({
      call: { carrier: 'Beta, Inc', eta: '2026-03-26T10:00:00Z' },
      faults: [],
    });
    expect(list.rows[2].faults).toMatchObject([{ value: '12,4' }]);
  });
});

describe('files', () => {
  const header = ['Ship', 'ETA date', 'ETA time', 'ETD', 'Draft'];
  const row = (shift: number) => [
    'Aster',
    { serial: 46106 - shift, format: 'date' as const },
    { serial: 0.25, format: 'time' as const },
    { serial: 46107 - shift, format: 'both' as const },
    9.125,
  ];

  test.each([0, 1462])('a workbook’s dates are read in either date system (%d)', (shift) => {
    const file = workbook(
      { Notes: [['Read me']], Calls: [header, row(shift)] },
      { date1904: shift > 0 },
    );
    expect(read(file).rows).toMatchObject([
      {
        call: { eta: '2026-03-25T06:00:00Z', etd: '2026-03-26T00:00:00Z', arrivalDraft: 9.125 },
        faults: [],
      },
    ]);
  });

  test('two sheets of calls are a doubt', () => {
    const file = workbook({ March: [header, row(0)], April: [header, row(-31)] });
    expect(read(file).doubts).toMatchObject([{ option: 'sheet', choices: ['March', 'April'] }]);
    expect(etas(file, { timeZone: 'UTC', sheet: 'april' })).toEqual(['2026-04-25T06:00:00Z']);
  });

  test('the size limit applies to a workbook as unpacked', () => {
    const packed = deflateRawSync(Buffer.alloc(51e6, ' '));
    const file = Buffer.from(zipSync({ 'xl/workbook.xml': [packed, { level: 0 }] }));
    // Now deflated, and by its own account no larger when unpacked.
    file.writeUInt16LE(8, 8);
    expect(file.length).toBeLessThan(1e6);
    expect(refusalOf(() => read(file))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('unpacked'),
    });
  });

  test('a code page that is not Western is a doubt', () => {
    const file = Buffer.concat([
      bytes('Ship,ETA\n'),
      Buffer.from([0xc2, 0xee, 0xeb, 0xe3, 0xe0]),
      bytes(',2026-03-25 10:00'),
    ]);
    expect(read(file).doubts).toMatchObject([{ option: 'encoding' }]);
    expect(calls(file, { timeZone: 'UTC', encoding: 'windows-1251' })[0].vessel.name).toBe('Волга');
  });

  test.each([
    [bytes('\n\n'), 'empty'],
    [bytes('%PDF-1.7'), 'a PDF'],
    [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0xa1]), 'XLS'],
    [
      bytes('Ship,ETA\n"Aster,2026-03-25 10:00\nBriar,2026-03-26 10:00'),
      'quotation mark after row 1 is never closed',
    ],
    [workbook({ Calls: [header] }).subarray(0, 100), 'damaged'],
  ])('what is no table is refused by name (%#)', (file, cause) => {
    expect(refusalOf(() => read(file)).message).toContain(cause);
  });
});
