import { placeCostLacks, withDefaults } from '../../../src/formats/calls/complete-calls';
import { locateRows } from '../../../src/formats/calls/locate';
import { type CallOptions, readCallList } from '../../../src/formats/calls/read-calls';
import type { BerthOutline } from '../../../src/formats/problem';
import { bytes } from '../saving';

const QUAY = { name: 'Quay', length: 1500, continuous: { step: 25 } };
const NORTH = { name: 'North', length: 800, continuous: {} };
const PIER = { name: 'Pier', length: 300 };

/** A list of 300 m vessels with further columns, one row for each of `cells`. */
function read(headings: string, cells: string[], options: CallOptions = {}) {
  const rows = cells.map((more, at) => `Ship ${at};2020-03-25 10:00;300;${more}`);
  const text = [`Vessel;ETA;LOA (m);${headings}`, ...rows].join('\n');
  return readCallList(bytes(text), { timeZone: 'UTC', ...options });
}

function located(berths: BerthOutline[], ...list: Parameters<typeof read>) {
  const { rows, bollards } = read(...list);
  const result = locateRows(rows, berths, bollards, String);
  return { ...result, preferred: result.rows.map(({ call }) => call.preferred) };
}

test.each<[string, string, string, number, number?]>([
  ['Position', '120', 'metre', 120],
  ['Position (m)', '0', 'metre', 0],
  ['Metre marks', '120-420 m', 'metre', 120, 420],
  ['Meter mark', '1,200 – 1,500', 'metre', 1200, 1500],
  ['Berth position', '120,5', 'metre', 120.5],
  ['Position (ft)', '1000', 'metre', 304.8],
  ['Position', '1000 to 2000 ft', 'metre', 304.8, 609.6],
  ['From metre;To metre', '120;420', 'metre', 120, 420],
  ['Bow mark;Stern mark', '420;120', 'metre', 120, 420],
  ['Bollards', '12-24', 'bollard', 12, 24],
  ['Bollard Nos', 'B24/B12', 'bollard', 12, 24],
  ['Norays', '12 a 24', 'bollard', 12, 24],
  ['sections', '9-14', 'bollard', 9, 14],
  ['Bollard from;Bollard to', '12.5;24', 'bollard', 12.5, 24],
  ['Bollards;Metre marks', '12-24;275-575', 'metre', 275, 575],
])('%s: %s is read as marks', (...[headings, cell, unit, from, to]) => {
  const { rows, unusedColumns } = read(headings, [cell]);
  expect(rows[0].place).toEqual({ marks: { unit, from, to } });
  expect(unusedColumns).toEqual([]);
});

test.each([
  ['Position', ['1', '2', '3']],
  ['Position', ['At anchor', 'Inbound']],
  ['Position', ['41.35N 2.16E']],
  ['To metre', ['420']],
])('%s: %j is no place along a berth', (heading, cells) => {
  const { rows, unusedColumns } = read(heading, cells);
  expect(rows.map(({ place }) => place)).toEqual(cells.map(() => undefined));
  expect(unusedColumns.map(({ column }) => column)).toEqual([heading]);
});

test('a range that a spreadsheet has made a date gets a warning, and no fault', () => {
  const { rows, warnings } = read('Bollards', ['15-22', '2020-09-14', '14-Sep', 'TBA']);
  expect(rows.map(({ place }) => place?.marks?.from)).toEqual([
    15,
    undefined,
    undefined,
    undefined,
  ]);
  expect(rows.flatMap(({ faults }) => faults)).toEqual([]);
  expect(warnings).toContainEqual(expect.stringMatching(/"2020-09-14".*no place in rows 3, 4\./));
});

test('marks without a unit are not taken as metres beside lengths in feet', () => {
  const list = (options = {}) => read('Draft (ft);Position', ['40;1000'], options);
  expect(list().rows[0].place).toBeUndefined();
  expect(list().warnings).toContainEqual(expect.stringContaining('may not be in metres'));
  expect(list({ unit: 'ft' }).rows[0].place?.marks?.from).toBe(304.8);
});

describe('on a terminal', () => {
  test("bollards are counted from 1 at the berth's step, with a warning, unless stated", () => {
    const assumed = located([PIER, QUAY], 'Bollards', ['5-17']);
    expect(assumed.preferred).toEqual([{ berth: 'Quay', position: 100 }]);
    expect(assumed.warnings).toEqual([expect.stringContaining('one every 25 m')]);
    const stated = located([QUAY], 'Bollards', ['5-17'], { bollardSpacing: 30, firstBollard: 0 });
    expect(stated).toMatchObject({ preferred: [{ position: 150 }], warnings: [] });
  });

  test("a step that the vessels' lengths belie is not taken for the spacing", () => {
    const { preferred, warnings } = located([NORTH], 'Sections', ['9-15', '2-8']);
    expect(preferred).toEqual([undefined, undefined]);
    expect(warnings).toEqual([
      expect.stringMatching(/about 50 m apart.*bollardSpacing: rows 2, 3/),
    ]);
  });

  test('a vessel that has berthed lies at its marks, and one to come prefers them', () => {
    const { rows, preferred } = located([NORTH, QUAY], 'Berth;Metre marks;Status', [
      'north;103-403;Berthed',
      'Quay;500-800;Expected',
    ]);
    expect(rows[0].progress).toMatchObject({ status: 'BERTHED', berth: 'North', position: 103 });
    expect(preferred).toEqual([undefined, { berth: 'Quay', position: 500 }]);
  });

  test('a preferred place outranks the listed one, and its costs outrank the defaults', () => {
    const { rows } = located(
      [NORTH, QUAY, PIER],
      'Quay;Position;Preferred berth;Preferred position;Cost per metre',
      ['Quay;500;North;40;3', 'Quay;500;Quay;;', 'Quay;500;Pier;;', ';;;;'],
    );
    const defaults = { costPerMetre: 1, otherBerthCost: 900 };
    expect(rows.map(({ call }) => withDefaults(call, defaults, 'UTC').preferred)).toEqual([
      { berth: 'North', position: 40, costPerMetre: 3, otherBerthCost: 900 },
      { berth: 'Quay', position: 500, ...defaults },
      { berth: 'Pier', ...defaults },
      undefined,
    ]);
  });

  test.each<[BerthOutline[], string, string]>([
    [[PIER], 'Pier;120', 'no berth is continuous'],
    [[PIER, QUAY], 'Pier;120', '"Pier" is not continuous'],
    [[PIER, QUAY], 'Mole;120', '"Mole" is no berth of the terminal'],
    [[NORTH, QUAY], ';120', 'they name none of the continuous berths'],
    [[NORTH], 'North;900', 'they lie outside "North", which ends at 800 m'],
  ])('a position that has no place changes no call (%#)', (berths, cells, warning) => {
    const { rows, warnings } = located(berths, 'Berth;Position', [cells]);
    expect(rows).toEqual(read('Berth;Position', [cells]).rows);
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });

  test('a preferred place that costs nothing to leave is pointed out', () => {
    const { rows } = located([QUAY], 'Metre mark;Cost per metre', ['10;', '20;0', ';']);
    expect(placeCostLacks(rows, 1)).toMatchObject([{ default: 'costPerMetre', rows: [2] }]);
    expect(placeCostLacks(rows, 2)[1]).toMatchObject({ default: 'otherBerthCost', rows: [2, 3] });
  });
});
