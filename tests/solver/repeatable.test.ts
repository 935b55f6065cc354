import { generateProblem } from '../../src/formats/generator/generate-problem';
import type { SolveOptions } from '../../src/solver/options';
import type { Problem } from '../../src/solver/problem';
import { Budget } from '../../src/solver/search/budget';
import { solve } from '../../src/solver/solve';
import { at, smallCall, smallTerminal } from './small-terminal';

afterEach(() => jest.restoreAllMocks());

/** Replaces the clock by one that moves only when the returned function is called. */
function stoppedClock() {
  let millis = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => millis);
  return (seconds: number) => void (millis += 1000 * seconds);
}

/** Solves on a machine that stalls for two of its ten seconds, at the given look at the clock. */
async function solveWithStall(problem: Problem, options: SolveOptions, stallAt: number) {
  let [millis, looks] = [0, 0];
  const clock = jest.spyOn(performance, 'now');
  clock.mockImplementation(() => (millis += ++looks === stallAt ? 2000 : 0.01));
  const schedule = await solve(problem, options);
  clock.mockRestore();
  return { looks, schedule: { ...schedule, solveSeconds: 0 } };
}

function threeCalls(): Problem {
  const call = (name: string, length: number, eta: number, etd: number, workload: number) =>
    smallCall(name, { vessel: { name, length }, eta: at(eta), etd: at(etd), workload });
  const { terminal, ...problem } = smallTerminal();
  return {
    ...problem,
    horizon: { start: at(0), end: at(72) },
    terminal: { ...terminal, craneRate: { mean: 36 } },
    calls: [call('A', 300, 3, 20, 1400), call('B', 200, 5, 15, 600), call('C', 280, 9, 26, 1100)],
  };
}
const eightCalls = () => generateProblem({ calls: 8, berths: 2, cranes: 8, seed: 3 });

test.each([
  ['three calls', threeCalls(), {}],
  ['three calls by the paper', threeCalls(), { method: 'paper' }],
  ['eight calls, with threads to spare', eightCalls(), { threads: 4 }],
] as const)(
  'a quick solve repeats wherever the machine stalls: %s',
  async (_, problem, options) => {
    const { looks, schedule } = await solveWithStall(problem, options, -1);
    expect(schedule.prices.length).toBeGreaterThan(0);
    for (let stallAt = 3; stallAt < looks; stallAt = Math.ceil(stallAt * 2.5)) {
      expect((await solveWithStall(problem, options, stallAt)).schedule).toEqual(schedule);
    }
  },
);

describe('under a time limit', () => {
  test('a step at the start ends by its work, and later ones by the clock', () => {
    const wait = stoppedClock();
    const budget = Budget.of({ seconds: 10 });
    const first = budget.slice(0.25);
    wait(2);
    expect(first.expired()).toBe(false);
    first.spend(0.25e9);
    expect([first.expired(), budget.left]).toEqual([true, 8]);
    const second = budget.slice(1);
    second.spend(50e9);
    expect(second.expired()).toBe(false);
    wait(1);
    expect([second.expired(), budget.expired()]).toEqual([true, false]);
  });

  test('the clock takes over at a quarter of the limit, and ends the solve, however little was counted', () => {
    const wait = stoppedClock();
    const budget = Budget.of({ seconds: 10 });
    wait(2.5);
    expect([budget.expired(), budget.isInCountedStart, budget.left]).toEqual([false, false, 7.5]);
    wait(7.5);
    expect(budget.expired()).toBe(true);
  });

  test('a machine that is faster than the estimates gets all of its time', () => {
    const wait = stoppedClock();
    const budget = Budget.of({ seconds: 10 });
    budget.spend(20e9);
    wait(1);
    expect([budget.expired(), budget.left]).toEqual([false, 9]);
  });
});
