import type { SolveOptions } from '../../src/solver/options';
import type { Problem } from '../../src/solver/problem';
import { solve } from '../../src/solver/solve';
import { scaled, scaledTimeout } from '../support/property-scale';
import { faultsAgainstOracle } from './brute-force/against-oracle';
import { bruteForce } from './brute-force/oracle';
import { TINY_KINDS, tinyProblem } from './brute-force/tiny-problem';

const TIMEOUT = scaledTimeout(300_000);

/** Limits so wide that a loaded machine still reaches each proof. */
const UNHURRIED = { threads: 1, timeLimitSeconds: 60 };

const seeds = (count: number) => Array.from({ length: scaled(count) }, (_, seed) => seed);

const METHODS: [name: string, options: SolveOptions, exact: boolean, problems: number][] = [
  ['auto', { method: 'auto' }, true, 70],
  ['mip', { method: 'mip' }, true, 7],
  ['paper', { method: 'paper' }, false, 12],
  ['paper with MIP pricing', { method: 'paper', pricing: 'mip' }, false, 3],
  ['fcfs', { method: 'fcfs' }, false, 30],
  ['auto cut short', { workLimit: 1e-4 }, false, 30],
];

describe.each(METHODS)('%s', (_, options, exact, problems) => {
  it.each(TINY_KINDS)(
    `${exact ? 'proves what brute force finds' : 'claims nothing that brute force denies'}: %s`,
    async (kind) => {
      const faults: string[] = [];
      for (const seed of seeds(problems)) {
        const { problem, rate } = tinyProblem(seed, kind);
        const found = await faultsAgainstOracle(
          problem,
          bruteForce(problem, rate),
          exact,
          (hooks) => solve(problem, { ...UNHURRIED, ...rate, ...options }, hooks),
        );
        faults.push(...found.map((fault) => `seed ${seed} ${fault}`));
      }
      expect(faults).toEqual([]);
    },
    TIMEOUT,
  );
});

/** The promises of a freeze period as pins, unless one meets a pin that is already there. */
function frozenAsPins(problem: Problem, hours: number): Problem | undefined {
  const { now, published = [] } = problem.replan!;
  const frozen = published.filter(
    ({ berthing }) => Date.parse(berthing) < Date.parse(now) + hours * 3_600_000,
  );
  const calls = problem.calls.map((call) => {
    const promise = frozen.find((placement) => placement.call === call.reference);
    if (!promise || call.alongside) return call;
    return call.pin
      ? undefined
      : { ...call, pin: { berth: promise.berth, berthing: promise.berthing } };
  });
  return calls.every((call) => call !== undefined) ? { ...problem, calls } : undefined;
}

test(
  'a freeze period that can hold gives the optimum of the same calls pinned',
  async () => {
    const faults: string[] = [];
    let dearer = 0;
    for (const seed of seeds(150)) {
      const { problem, rate } = tinyProblem(seed, 'commitments');
      const freezeHours = (5 * problem.horizon.slotMinutes!) / 60;
      const pinned = problem.replan && frozenAsPins(problem, freezeHours);
      const answer = pinned && bruteForce(pinned, rate);
      if (!answer?.best) continue;
      if (answer.best.cost > bruteForce(problem, rate).best!.cost) dearer++;
      const frozen = { ...problem, replan: { ...problem.replan!, freezeHours } };
      const found = await faultsAgainstOracle(frozen, answer, true, (hooks) =>
        solve(frozen, { ...UNHURRIED, ...rate }, hooks),
      );
      faults.push(...found.map((fault) => `seed ${seed} ${fault}`));
    }
    expect(faults).toEqual([]);
    expect(dearer).toBeGreaterThan(3);
  },
  TIMEOUT,
);
