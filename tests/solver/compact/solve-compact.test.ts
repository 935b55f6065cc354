import { generateProblem } from '../../../src/formats/generator/generate-problem';
import { solveCompact } from '../../../src/solver/compact/solve-compact';
import { buildSlotModel } from '../../../src/solver/model/slot-model';
import { Budget } from '../../../src/solver/search/budget';
import { highsRuntime } from '../../../src/solver/search/highs';
import { Search } from '../../../src/solver/search/search';
import { bruteForce } from '../brute-force/oracle';
import { tinyProblem } from '../brute-force/tiny-problem';

const searchOf = (...given: Parameters<typeof buildSlotModel>) =>
  new Search(buildSlotModel(...given), Budget.of({ seconds: 600 }), 1);

describe('the compact model', () => {
  it.each(['rules', 'congested'] as const)(
    'proves the optimum from an empty plan: %s',
    async (kind) => {
      for (let seed = 1000; seed < 1006; seed++) {
        const { problem, rate } = tinyProblem(seed, kind);
        const search = searchOf(problem, rate);
        solveCompact(search, await highsRuntime());
        const { plan, cost, isProved } = search.incumbent;
        const best = bruteForce(problem, rate).best!;
        expect({ seed, served: plan.filter(Boolean).length, cost, isProved }).toEqual({
          seed,
          served: best.stays.length,
          cost: expect.closeTo(best.cost, 6),
          isProved: true,
        });
      }
    },
  );

  it('declines a model that is too large, and says so', async () => {
    const search = searchOf(generateProblem({ calls: 400, berths: 15, cranes: 50, weeks: 4 }), {});
    expect(solveCompact(search, await highsRuntime())).toEqual([
      expect.stringContaining('limit of 3,000,000'),
    ]);
  });
});
