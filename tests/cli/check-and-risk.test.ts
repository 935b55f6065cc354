import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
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
