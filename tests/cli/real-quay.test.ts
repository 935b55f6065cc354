import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { quayplan } from './run-quayplan';

const folder = mkdtempSync(join(tmpdir(), 'quayplan-real-quay-'));
afterAll(() => rmSync(folder, { recursive: true }));

const QUICK = '--threads 1 --work-limit 0.3';
const FIGURES = `--time-zone UTC --rate 25 --waiting-cost 100 --delay-cost 100 ${QUICK}`;
const run = (line: string, input?: string, ...more: string[]) =>
  quayplan([...line.split(' '), ...more], input);
const lines = (...rows: string[]) => rows.join('\n').replaceAll('D-', '2020-03-');

test('plan prints and writes metre marks, the cost of a place, and a wait for a ban', () => {
  const sheet = join(folder, 'plan.csv');
  const { stdout } = run(
    `plan - ${FIGURES} --berths Quay:520 --continuous --gap 20 --cranes 8 --cost-per-metre 2 ` +
      '--bollard-spacing 25 --ban 22:00-06:00,min-length=300 -o',
    lines(
      'Vessel,LOA (m),ETA,ETD,Moves,Bollards',
      'Aster,300,D-02 04:00,D-02 20:00,600,1-13',
      'Briar,200,D-02 04:00,D-02 20:00,800,13-21',
    ),
    sheet,
  );
  expect(stdout).toMatch(/Briar +Quay +320 to 520 m +03-02 04:00 .* 40 +40\n/);
  expect(stdout).toMatch(/Aster +Quay +0 to 300 m +03-02 06:00 .* 200 +0 +movement ban\n/);
  expect(stdout).toContain('Cost 240, of which 40 is for lying away from preferred places');
  expect(stdout).toContain('Flexible cranes may do better.');
  const [header, first] = parse(readFileSync(sheet), { bom: true }) as string[][];
  expect(header.slice(-7, -3)).toEqual(['Left out', 'From metre', 'To metre', 'Place cost']);
  expect(first.slice(-6, -3)).toEqual(['320', '520', '40']);
});

test('a two-day vessel pauses for the night once cranes are flexible', () => {
  const problem = join(folder, 'nights.json');
  const planned = run(
    `plan - ${FIGURES} --berths 2 --cranes 4 --outage 23:00-05:00 --save-problem`,
    lines('Vessel,LOA (m),ETA,ETD,Moves', 'Aster,300,D-02 06:00,D-03 16:00,2200'),
    problem,
  );
  expect(planned.stdout).toContain('Serves 0 of 1 call.');

  const { stdout } = run(`solve ${QUICK} --crane-use flexible --json`, undefined, problem);
  expect(JSON.parse(stdout)).toMatchObject({ cost: 0, craneUse: 'flexible', unscheduled: [] });
  expect(quayplan(['check', problem, '-'], stdout)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('use --crane-use flexible'),
  });

  const warnings = ['Its length is assumed.'];
  writeFileSync(
    problem,
    JSON.stringify({ ...JSON.parse(readFileSync(problem, 'utf8')), warnings }),
  );
  expect(quayplan(['check', problem, '-', '--crane-use', 'flexible'], stdout)).toMatchObject({
    status: 0,
    stderr: 'Warning: Its length is assumed.\n',
  });
});

test('plan --from keeps vessels in port at their marks, or else on a free stretch', () => {
  const { stdout } = run(
    `plan - ${FIGURES} --berths Quay:600 --continuous --gap 10 --cranes 8 --from 2020-03-02 --json`,
    lines(
      'Call,LOA (m),ETA,ETD,Moves,Position (m)',
      'A,200,D-01 18:00,D-02 09:00,900,',
      'B,200,D-01 20:00,D-02 09:00,900,103',
      'C,200,D-01 22:00,D-02 09:00,900,',
    ),
  );
  const { assignments, warnings } = JSON.parse(stdout);
  expect(assignments.slice(0, 2)).toMatchObject([
    { call: 'A', position: 320, berthing: '2020-03-01T18:00:00Z' },
    { call: 'B', position: 103, berthing: '2020-03-01T20:00:00Z' },
  ]);
  expect(warnings).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^"A" .* 320 to 520 m, a free stretch that fits/),
      expect.stringMatching(/^"C" .* so it was planned as waiting/),
    ]),
  );
});

test('the example of a real quay is planned, checked and exported whole', () => {
  const example = 'examples/real-quay.json';
  const { stdout } = run(`solve ${example} ${QUICK} --json`);
  expect(JSON.parse(stdout).unscheduled).toEqual([]);
  expect(run(`check ${example} -`, stdout).stdout).toContain('The plan is valid');
  expect(run(`export ${example} - --format ics`, stdout).stdout).toMatch(
    /LOCATION:Main quay\\, \d+ to \d+ m\\, /,
  );
});

test('plan allows for late ships, saves their punctuality, and warns of a misspelt carrier', () => {
  const problem = join(folder, 'late.json');
  const { stdout, stderr } = run(
    `plan - ${FIGURES} --berths 1 --cranes 4 --objective expected --as-of 2020-02-28 --grace-minutes 30 ` +
      '--punctuality 0.6,late-hours=8 --punctuality 1,carrier=Polr --save-problem',
    lines(
      'Vessel,Carrier,ETA,ETD,Moves',
      'Aster,Polar,D-02 04:00,D-02 10:00,400',
      'Briar,Polar,D-02 08:00,D-02 14:00,400',
    ),
    problem,
  );
  // If all goes to plan neither waits, so the whole simulated cost comes from late ships.
  expect(stdout).toMatch(/^Cheapest if all goes to plan +0 +[1-9][\d,]+ ± /m);
  expect(stderr).toContain('"Polr", so its punctuality is not used; did you mean "Polar"?');
  expect(JSON.parse(readFileSync(problem, 'utf8'))).toMatchObject({
    asOf: expect.stringMatching(/^2020-02-28T00:00:00/),
    terminal: { graceMinutes: 30, punctuality: [{ daysAhead: 0, onTime: 0.6, meanLateHours: 8 }] },
  });
});
