import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { at, smallPlan, smallTerminal } from '../solver/small-terminal';
import { quayplan } from './run-quayplan';

const folder = mkdtempSync(join(tmpdir(), 'quayplan-check-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, value: unknown): string {
  writeFileSync(join(folder, name), JSON.stringify(value));
  return join(folder, name);
}

const problem = file('problem.json', smallTerminal());
const run = (command: string, plan: object, ...flags: string[]) =>
  quayplan([command, problem, file('plan.json', plan), ...flags]);

describe('check', () => {
  test('exits 0 with the cost of a valid plan made by hand', () => {
    expect(run('check', { assignments: smallPlan() })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Calls served: 3 of 3.\nCost 20.'),
    });
  });

  test('exits 1 with every broken rule and every sum that is wrong', () => {
    const assignments = smallPlan();
    assignments[2].berthing = at(3);
    const { status, stdout } = run('check', { assignments, cost: 20 });
    expect(status).toBe(1);
    expect(stdout.match(/^\w+(?=:)/gm)).toEqual(['tide', 'cranes', 'cost']);
  });

  test('exits 2 naming the file that cannot be read', () => {
    const assignments = [{ ...smallPlan()[0], berthing: '2030-01-01T00:00' }];
    expect(run('check', { assignments })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/plan\.json: assignments\[0\]\.berthing has no UTC offset/),
    });
  });

  test("takes the schedule's model unless a flag names another", () => {
    const plan = { assignments: smallPlan(), model: 'robust', confidence: 0.9 };
    expect(run('check', plan)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('planned rate of 10 '),
    });
    expect(run('check', plan, '--model', 'deterministic').status).toBe(0);
  });

  test('refuses a confidence that leaves no rate', () => {
    expect(
      run('check', { assignments: smallPlan() }, '--model', 'robust', '--confidence', '0.99'),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('0.9615'),
    });
  });

  test('reads a schedule on its own slots, and with its own way of saving accents', () => {
    const hourly = smallTerminal();
    Object.assign(hourly.calls[0], { reference: 'Å', profiles: [{ cranes: [3, 1] }] });
    const stay = { ...smallPlan()[0], call: 'Å'.normalize('NFD'), cranes: [3, 3, 1, 1] };
    const plan = { slotMinutes: 30, assignments: [stay] };
    const { stdout } = quayplan([
      'check',
      file('hourly.json', hourly),
      file('plan.json', plan),
      '--json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ valid: true, leftOut: ['B', 'DEEP'] });
  });
});

describe('simulate', () => {
  test("prints each call's chance to finish within its profile", () => {
    const flags = '--distribution two-point --samples 5000 --seed 3 --json'.split(' ');
    const { status, stdout } = run(
      'simulate',
      { assignments: smallPlan(), confidence: 0.7 },
      ...flags,
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout).calls).toMatchObject(
      ['A', 'B', 'DEEP'].map((call) => ({ call, withinProfile: expect.closeTo(0.7, 1) })),
    );
  });

  test('prints no chance for a crane rate without a deviation', () => {
    const unstated = smallTerminal();
    delete unstated.terminal.craneRate.stdDev;
    const plan = file('plan.json', { assignments: smallPlan() });
    expect(quayplan(['simulate', file('unstated.json', unstated), plan])).toMatchObject({
      stdout: expect.stringMatching(/^DEEP( +unknown){5}$/m),
      stderr: expect.stringContaining('The risk is unknown for every call'),
    });
  });

  test("tells when each call berths, and sets a ship's own lateness apart from the terminal's delay", () => {
    // Only A can be late, cranes keep their rate, and B follows A at North.
    const late = smallTerminal();
    late.asOf = at(-24);
    late.terminal.craneRate.stdDev = 0;
    late.terminal.graceMinutes = 10_080;
    late.terminal.carrierPunctuality = [
      { carrier: 'Polar', punctuality: [{ daysAhead: 0, onTime: 0.5, meanLateHours: 4 }] },
      { carrier: 'Poler', punctuality: [] },
    ];
    late.calls[0].carrier = 'Polar';
    const [a, b] = smallPlan();
    const plan = { assignments: [a, { ...b, berth: 'North', berthing: at(2) }] };
    const { stdout, stderr } = quayplan([
      'simulate',
      file('late.json', late),
      file('plan.json', plan),
    ]);
    expect(stdout).toContain(
      '1 ship may be late, and a late one keeps its turn for 10,080 minutes.',
    );
    expect(stdout).toMatch(/^A +(1\.9|2\.[01]) h +(49|50)\.\d% +01-01 00:00 to 01-01 0[67]:00 /m);
    expect(stdout).toMatch(/^B +0\.0 h +(49|50)\.\d% +01-01 02:00 to 01-01 0[89]:00 /m);
    const [own, terminals] = ['A', 'B'].map((call) =>
      new RegExp(`^${call} .*% +(\\S+) h +(\\S+) h +(\\S+) h`, 'm')
        .exec(stdout)!
        .slice(1)
        .map(Number),
    );
    expect(own[1]).toBeGreaterThan(1.8);
    expect(own[2]).toBeLessThan(0.5);
    expect(terminals).toEqual([own[0], 0, own[0]]);
    expect(stderr).toContain('No call has the carrier "Poler"');
  });

  test('warns of a broken rule, and refuses a plan for another problem', () => {
    const [a, b] = smallPlan();
    expect(run('simulate', { assignments: [a, { ...b, berth: 'North' }] })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Simulated cost: mean'),
      stderr: expect.stringContaining('B takes North'),
    });
    expect(run('simulate', { assignments: [{ ...a, call: 'X' }] }).status).toBe(2);
    expect(run('simulate', { assignments: [{ ...a, berth: 'East' }] }).status).toBe(2);
  });
});

describe('a simulated objective', () => {
  const QUICK = '--threads 1 --work-limit 0.2'.split(' ');

  test('is shown by its simulated figures, and never by the gap', () => {
    const chart = join(folder, 'chart.svg');
    const flags = ['--objective', 'tail', '--chart', chart, '--overruns'];
    const { stdout } = quayplan(['solve', problem, ...flags, ...QUICK]);
    expect(readFileSync(chart, 'utf8')).toContain('data-overrun=');
    expect(stdout).toMatch(/^This plan +[\d,]+ +[\d,.]+ ± [\d.]+ +[\d,.]+ ± [\d.]+$/m);
    expect(stdout).toMatch(/^Cheapest if all goes to plan +20 /m);
    expect(stdout).toMatch(/Every ship is taken to be on time.*in the worst 5%\./s);
    expect(stdout).not.toMatch(/gap|bound|Saves/);
  });

  test('gives a schedule that check and export take, and whose figures simulate repeats', () => {
    const flags = '--objective expected --distribution uniform --seed 5 --json'.split(' ');
    const schedule = JSON.parse(quayplan(['solve', problem, ...flags, ...QUICK]).stdout);
    expect(schedule).toMatchObject({ objective: 'expected', status: 'FEASIBLE' });
    expect(run('check', schedule).status).toBe(0);
    expect(run('export', schedule)).toMatchObject({ status: 0, stderr: '' });
    const { distribution, cost } = JSON.parse(run('simulate', schedule, '--json').stdout);
    expect(distribution).toBe('uniform');
    expect(cost.mean).toBeCloseTo(schedule.simulated.plan.mean.value, 2);
  });

  test.each([
    ['--objective tail --method fcfs', '--objective'],
    ['--distribution uniform', '--distribution'],
    ['--overruns', '--overruns'],
  ])('%s is refused under the name of its flag', (flags, name) => {
    expect(quayplan(['solve', problem, ...flags.split(' ')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`quayplan: ${name} `),
    });
  });

  test('is studied beside the models, and the study ends with what to choose', () => {
    const flags = '--kind objectives --distribution lognormal --samples 2000'.split(' ');
    const { stdout, stderr } = quayplan(['study', problem, ...flags, ...QUICK]);
    expect(stderr).toBe('');
    expect(stdout.match(/^\w+ +(deterministic|stochastic|robust)/gm)).toHaveLength(5);
    expect(stdout).toMatch(/\nChoose .* on average .*\nTo plan so, use --objective \w+.*\.\n$/);
  });
});

describe('study', () => {
  test('sets the three models side by side: more caution costs more, and overruns less', () => {
    const { status, stdout } = quayplan(['study', problem, '--threads', '1', '--json']);
    expect(status).toBe(0);
    const [deterministic, stochastic, robust] = JSON.parse(stdout).points;
    expect(deterministic).toMatchObject({ model: 'deterministic', cost: 20, served: 3 });
    expect(robust.cost).toBeGreaterThan(stochastic.cost);
    expect(robust.withinProfile).toBeGreaterThan(stochastic.withinProfile);
    expect(stochastic.withinProfile).toBeGreaterThan(0.8);
  });

  test('goes on past a confidence that leaves no rate', () => {
    const flags = '--kind confidence --model robust --confidences 0.6,0.99 --threads 1'.split(' ');
    expect(quayplan(['study', problem, ...flags])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/robust +0\.6 /),
      stderr: expect.stringContaining('confidence 0.99, workload x1 was refused'),
    });
  });
});
