import type { SolveOptions } from '../../src/solver/options';
import type { Problem } from '../../src/solver/problem';
import { quayRulesIn } from '../../src/solver/rules/quay-rules';
import { solve } from '../../src/solver/solve';
import { scaled, scaledTimeout } from '../support/property-scale';
import { faultsAgainstOracle } from './brute-force/against-oracle';
import { bruteForce } from './brute-force/oracle';
import { QUAY_KINDS, tinyProblem } from './brute-force/tiny-problem';
import { reachIsInRailOrder } from './brute-force/tiny-reach';

const hasPlaces = (problem: Problem) => quayRulesIn(problem).length > 0;

/** Each method with the problems that it takes, and those of them that it must prove. */
const METHODS: [SolveOptions, takes: typeof hasPlaces, proves: typeof hasPlaces][] = [
  [{ method: 'auto', workLimit: 5 }, reachIsInRailOrder, () => true],
  [{ method: 'auto', workLimit: 0.05 }, (problem) => !reachIsInRailOrder(problem), () => false],
  [{ method: 'auto', workLimit: 1e-4 }, () => true, () => false],
  [{ method: 'fcfs' }, () => true, () => false],
  [{ method: 'mip', workLimit: 30 }, (problem) => !hasPlaces(problem), () => true],
  [{ method: 'paper', workLimit: 30 }, (problem) => !hasPlaces(problem), () => false],
];

it.each(QUAY_KINDS)(
  'every method agrees with brute force: %s',
  async (kind) => {
    const faults: string[] = [];
    for (let seed = 0; seed < scaled(15); seed++) {
      const { problem, rate } = tinyProblem(seed, kind);
      const answer = bruteForce(problem, rate);
      for (const [options, takes, proves] of METHODS) {
        const isSlow = options.workLimit === 30;
        if (!takes(problem) || (isSlow && seed % 5 > 0)) continue;
        const found = await faultsAgainstOracle(problem, answer, proves(problem), (hooks) =>
          solve(problem, { threads: 1, ...rate, ...options }, hooks),
        );
        faults.push(...found.map((fault) => `seed ${seed}, ${JSON.stringify(options)}: ${fault}`));
      }
    }
    expect(faults).toEqual([]);
  },
  scaledTimeout(300_000),
);
