import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateProblem } from '../../src/formats/generator/generate-problem';
import { checkPlan } from '../../src/solver/check/check-plan';
import { smallCall, smallTerminal } from '../solver/small-terminal';
import { MAIN, quayplan } from './run-quayplan';

const solve = (problem: unknown, ...args: string[]) =>
  quayplan(['solve', '-', ...args], JSON.stringify(problem));

describe('quayplan solve', () => {
  it('prints the schedule file alone with --json, and writes the chart', () => {
    const folder = mkdtempSync(join(tmpdir(), 'quayplan-'));
    const chart = join(folder, 'plan.svg');
    const { status, stdout, stderr } = solve(smallTerminal(), '--json', '--chart', chart);
    const picture = readFileSync(chart, 'utf8');
    rmSync(folder, { recursive: true });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(JSON.parse(stdout)).toMatchObject({ status: 'OPTIMAL', cost: 20, lowerBound: 20 });
    expect(picture).toMatch(/<svg[^]*MV DEEP/);
  });

  it('prints a table in local time, and exits 0 though a call is left out', () => {
    const problem = smallTerminal();
    problem.calls.push(smallCall('X', { vessel: { name: 'Red\x1b[31m' }, arrivalDraft: 13.5 }));
    const { status, stdout } = solve(problem);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^DEEP +MV DEEP +North +01-01 04:00 +01-01 0[678]:00 .* 2 h +20 +tide$/m,
    );
    expect(stdout).toMatch(/Left out:\n {2}X \(Red\\u001b\[31m\): .*14\.5/);
    expect(stdout).toContain('Serves 3 of 4 calls.\nCost 20: OPTIMAL');
  });

  it('serves the whole example week under the options that it is given', () => {
    const options = ['--model', 'robust', '--confidence', '0.7', '--method', 'fcfs', '--json'];
    const { stdout } = quayplan(['solve', 'examples/yangshan-week.json', ...options]);
    expect(JSON.parse(stdout)).toMatchObject({
      model: 'robust',
      confidence: 0.7,
      method: 'fcfs',
      unscheduled: [],
      warnings: [],
    });
  });

  it('reads a berth allocation benchmark file', () => {
    // One berth, open from hour 1. The two-hour ship goes first: (1 + 2) + (1 + 2 + 5).
    const { stdout } = quayplan(['solve', '-', '--json'], '2 1\n5 2\n1 20\n0 0\n20 20\n');
    expect(JSON.parse(stdout)).toMatchObject({ status: 'OPTIMAL', cost: 11 });
  });

  it('exits 2 for a file that is not there', () => {
    expect(quayplan(['solve', 'missing.json'])).toEqual({
      status: 2,
      stdout: '',
      stderr: 'quayplan: missing.json cannot be read: there is no such file or folder\n',
    });
  });

  const { horizon } = smallTerminal();
  it.each([
    [
      'a fault in the file',
      { calls: [smallCall('A', { eta: '2030-01-01T00:00' })] },
      [],
      /calls\[0\]\.eta has no UTC offset/,
    ],
    ['a limit of no time', {}, ['--time-limit', '0'], /--time-limit /],
    [
      'a confidence that leaves no rate',
      {},
      ['--model', 'robust', '--confidence', '0.99'],
      /0\.9615/,
    ],
    [
      'a horizon of centuries',
      { horizon: { ...horizon, end: '2900-01-01T00:00:00Z' } },
      [],
      /limit|at most/,
    ],
  ])('exits 2 for %s', (_, change, args, message) => {
    expect(solve({ ...smallTerminal(), ...change }, '--json', ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it('shows progress on a terminal, and keeps the best schedule at Ctrl-C', async () => {
    const problem = generateProblem({ calls: 60, berths: 10, cranes: 30 });
    const terminal = ['--require', join(__dirname, 'fixtures', 'as-terminal.js')];
    const args = ['solve', '-', '--model', 'robust', '--time-limit', '600', '--json'];
    const child = spawn(process.execPath, [...terminal, MAIN, ...args], {
      env: { ...process.env, TERM: 'xterm' },
      timeout: 100_000,
      killSignal: 'SIGKILL',
    });
    child.stdin.end(JSON.stringify(problem));
    let stdout = '';
    child.stdout.on('data', (text) => (stdout += text));
    child.stderr.on('data', (text) => {
      if (/best [\d,]+ +bound/.test(text) && !child.killed) child.kill('SIGINT');
    });
    expect(await once(child, 'close')).toEqual([0, null]);
    const schedule = JSON.parse(stdout);
    expect(schedule.status).toBe('FEASIBLE');
    expect(schedule.assignments.length).toBeGreaterThan(0);
    expect(checkPlan(problem, schedule, { model: 'robust' }).violations).toEqual([]);
  });
});
