import { Worker } from 'node:worker_threads';
import { generateProblem } from '../../../src/formats/generator/generate-problem';
import { firstComeFirstServed } from '../../../src/solver/methods/fcfs';
import { buildSlotModel } from '../../../src/solver/model/slot-model';
import { Budget } from '../../../src/solver/search/budget';
import { Search } from '../../../src/solver/search/search';
import { SharedPlan, sharePlan } from '../../../src/solver/search/threads/shared-plan';

test('an improver thread takes the shared plan, gives back a better one, and ends when told', async () => {
  const problem = generateProblem({ size: 'G3', seed: 3 });
  const rate = { model: 'robust' } as const;
  const search = new Search(buildSlotModel(problem, rate), Budget.of({ seconds: 100 }), 1);
  search.incumbent.offer(search.calls, firstComeFirstServed(search, []));
  const { version, cost } = search.incumbent;
  const memory = SharedPlan.allocate(search);
  const shared = sharePlan(search, memory);
  const thread = new Worker(
    require.resolve('../../../dist/solver/search/threads/improver-thread.js'),
    {
      workerData: { problem, rate, blocked: [], seed: 2, seconds: 1000, memory },
    },
  );
  const ended = new Promise((resolve) => thread.once('exit', resolve));
  while (search.incumbent.version === version && !search.budget.expired())
    await new Promise(setImmediate);
  shared.stop();
  expect(await ended).toBe(0);
  expect(search.incumbent.cost).toBeLessThan(cost);
  // The thread that said stop still has its search on draws to do.
  expect([shared.isStopped, search.budget.expired()]).toEqual([false, false]);
});
