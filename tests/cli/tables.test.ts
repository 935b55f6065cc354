import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readXlsx } from '../../src/formats/table/xlsx';
import { quayplan } from './run-quayplan';

const folder = mkdtempSync(join(tmpdir(), 'quayplan-tables-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (line: string, input?: string) => quayplan(line.split(' '), input);
const FIGURES = '--time-zone Asia/Shanghai --berths North:400:17,South --cranes 10 --rate 40';

test('read calls prints the problem file’s fields, and leaves out absent ones', () => {
  const list = 'Bateau,ETA,Line,Draft\nAster,25/03/2026 10:00,X,deep\nBriar,26/03/2026 10:00,Y,9';
  const { status, stdout } = run(
    'read calls - --time-zone Europe/Madrid --column vessel=Bateau --where line=x --json',
    list,
  );
  const { calls, warnings } = JSON.parse(stdout);
  expect([status, calls]).toEqual([
    0,
    [
      {
        reference: 'Aster 2026-03-25',
        vessel: { name: 'Aster' },
        carrier: 'X',
        eta: '2026-03-25T10:00:00+01:00',
      },
    ],
  ]);
  expect(warnings).toContain('Row 2, column "Draft" is not a number: "deep"');
});

test('read tide exits 2 and names each flag that settles a doubt', () => {
  const table = 't,v\n2026-03-25 10:00,10';
  expect(run('read tide - --json', table)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/--time-zone.*--unit/s),
  });
  expect(
    JSON.parse(run('read tide - --time-zone UTC --unit ft --json', table).stdout).tide,
  ).toEqual([{ time: '2026-03-25T10:00:00Z', height: 3.048 }]);
});

test('plan fills nothing in by itself', () => {
  const { status, stderr } = run(`plan examples/calls.csv ${FIGURES} --waiting-cost 5`);
  expect([status, stderr]).toEqual([
    2,
    'quayplan: delayCost is missing from all 10 calls; state a default with --delay-cost.\n',
  ]);
});

test('export judges a schedule by its own rate model', () => {
  const problem = join(folder, 'uncertain.json');
  const costs = '--waiting-cost 5 --delay-cost 9 --to 2023-02-01T04:00';
  const risk = '--rate-deviation 5 --model robust --json --save-problem';
  const line = `plan examples/calls.csv ${FIGURES} ${costs} ${risk}`;
  const { stdout } = quayplan([...line.split(' '), problem]);
  const faultsOf = (schedule: string) => quayplan(['export', problem, '-'], schedule).stderr;
  expect(faultsOf(stdout)).toBe('');
  expect(faultsOf(stdout.replace('"confidence": 0.8', '"confidence": 0.9'))).toContain(
    'at the planned rate of 25',
  );
});

test('plan goes from tables to a schedule, which export writes out', () => {
  const [problem, workbook] = ['problem.json', 'plan.xlsx'].map((name) => join(folder, name));
  const tide = '--tide examples/tide.csv --depth 13 --clearance 1';
  const planned = quayplan([
    ...`plan examples/calls.csv ${FIGURES} ${tide} --waiting-cost 5 --delay-cost 9 --to 2023-02-01T04:00 --json`.split(
      ' ',
    ),
    '--save-problem',
    problem,
    '-o',
    workbook,
  ]);
  // Due at 03:00, it needs 3.4 m of tide, and 07:00 is the first hour with that much.
  expect(JSON.parse(planned.stdout)).toMatchObject({
    status: 'OPTIMAL',
    assignments: [{ call: 'A101', berthing: '2023-02-01T07:00:00+08:00' }],
  });
  expect(readXlsx(readFileSync(workbook))[0].rows[1].cells[6]).toBe('2023-02-01 07:00:00');

  const exported = quayplan(['export', problem, '-', '--format', 'ics'], planned.stdout);
  expect(exported).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('DTSTART;TZID=Asia/Shanghai:20230201T070000'),
  });
});

test.each([
  ['tide-marker-9.999-m.csv', '2026-03-02T11:00:00Z'],
  ['tide-highs-only-labelled.csv --tide-kind high-low', undefined],
])('a deep vessel is not planned in at low water by %s', (tide, berthing) => {
  const { stdout } = run(
    'plan tests/formats/fixtures/calls-deep-vessel.csv --time-zone UTC --berths 1 --cranes 4 --rate 30 ' +
      `--waiting-cost 5 --delay-cost 9 --depth 12 --clearance 0.5 --json --tide tests/formats/fixtures/${tide}`,
  );
  expect(JSON.parse(stdout).assignments[0]?.berthing).toBe(berthing);
});

describe('vessels in port', () => {
  const planned = (flags: string, list?: string) => {
    const figures = '--time-zone UTC --cranes 4 --rate 30 --waiting-cost 5 --delay-cost 9 --json';
    const { assignments, warnings } = JSON.parse(run(`plan ${flags} ${figures}`, list).stdout);
    return {
      warnings,
      stays: Object.fromEntries(assignments.map((stay) => [stay.call.split(' ')[0], stay])),
    };
  };

  test('plan --from keeps a vessel that is still in port, at its berth', () => {
    const { stays, warnings } = planned(
      'tests/formats/fixtures/calls-still-in-port-at-from.csv --berths 1 --from 2026-03-02 --depth 12',
    );
    expect([stays.Amber.berthing, stays.Birch.berthing]).toEqual([
      '2026-03-01T20:00:00Z',
      stays.Amber.departure,
    ]);
    expect(warnings).toContainEqual(expect.stringContaining('has a depth, but no arrival draft'));
  });

  test('plan takes the actuals of a list that is current, and plans a past one afresh', () => {
    const list = (year: number) =>
      [
        'Ship,ETA,ETD,ATB,Berth,Status,Moves',
        'Aster,Y-01 08:00,Y-01 18:00,Y-01 08:00,S,Sailed,600',
        'Briar,Y-01 20:00,Y-02 18:00,Y-01 22:00,S,Berthed,600',
        'Clove,Y-02 08:00,Y-02 18:00,,,Expected,600',
      ]
        .join('\n')
        .replaceAll('Y-', `${year}-03-`);
    const current = planned('- --berths N,S', list(2126)).stays;
    expect(Object.keys(current)).toEqual(['Briar', 'Clove']);
    expect(current.Briar).toMatchObject({ berth: 'S', berthing: '2126-03-01T22:00:00Z' });
    const past = planned('- --berths N,S', list(2020));
    expect(Object.keys(past.stays)).toEqual(['Aster', 'Briar', 'Clove']);
    expect(past.warnings).toContainEqual(expect.stringContaining('--actuals take'));
  });
});
