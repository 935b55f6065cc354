import { generateProblem } from '../../../src/formats/generator/generate-problem';
import { mipPricer } from '../../../src/solver/compact/mip-pricer';
import { buildSlotModel } from '../../../src/solver/model/slot-model';
import { seededRandom } from '../../../src/solver/random';
import { Prices } from '../../../src/solver/resources/prices';
import {
  generateColumns,
  priceByEnumeration,
  type Pricer,
} from '../../../src/solver/search/bounds/column-generation';
import { Budget } from '../../../src/solver/search/budget';
import { highsRuntime } from '../../../src/solver/search/highs';
import { Search } from '../../../src/solver/search/search';
import { TINY_KINDS, tinyProblem } from '../brute-force/tiny-problem';

const unhurried = () => Budget.of({ seconds: 600 });

/** Prices by MIP, after comparing it with enumeration, and counts the columns found. */
async function comparingPricer() {
  const byMip = mipPricer(await highsRuntime());
  const seen = { columns: 0, none: 0 };
  const pricer: Pricer = (call, prices, threshold, budget) => {
    const expected = priceByEnumeration(call, prices, threshold, budget)!;
    const found = byMip(call, prices, threshold, budget)!;
    expect(found.least).toBeCloseTo(expected.least, 3);
    expect(found.least).toBeLessThanOrEqual(expected.least);
    expect(found.columns.map((column) => prices.priced(column))).toEqual(
      expected.columns.length > 0 ? [expect.closeTo(expected.least, 3)] : [],
    );
    seen[found.columns.length > 0 ? 'columns' : 'none']++;
    return found;
  };
  return { pricer, seen };
}

describe('pricing by MIP finds the same reduced cost as enumeration', () => {
  it.each(TINY_KINDS)('under random prices: %s', async (kind) => {
    const { pricer, seen } = await comparingPricer();
    for (let seed = 0; seed < 20; seed++) {
      const { problem, rate } = tinyProblem(seed, kind);
      const { calls, capacity } = buildSlotModel(problem, rate);
      const random = seededRandom(seed);
      const value = Float64Array.from(capacity.free, () => (random() < 0.5 ? 0 : 30 * random()));
      for (const call of calls)
        pricer(call, new Prices(capacity, value), 400 * random(), unhurried());
    }
    expect(seen.columns).toBeGreaterThan(10);
    expect(seen.none).toBeGreaterThan(10);
  });

  it("under the master's own prices, in every round of a week", async () => {
    const { pricer, seen } = await comparingPricer();
    const problem = generateProblem({ calls: 6, berths: 2, cranes: 6, port: true, seed: 3 });
    const search = new Search(buildSlotModel(problem, {}), unhurried(), 1);
    generateColumns(search, await highsRuntime(), pricer, search.budget);
    expect(search.incumbent.bound).toBeGreaterThan(search.stage.masterObjective! - 0.01);
    expect(seen.columns).toBeGreaterThan(problem.calls.length);
  });
});
