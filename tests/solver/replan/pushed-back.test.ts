import { solve } from '../../../src/solver/solve';
import { sharedQuay } from '../shared-quay';
import { at, smallCall } from '../small-terminal';

test('the first plan of a re-plan pushes the queue back, where a late ship would else go last', async () => {
  const problem = sharedQuay();
  problem.terminal.berths[0].length = 200;
  // Four hours each, one after the other. The dear ones behind the first have an hour in hand.
  const call = (reference: string, eta: number, etd: number, delayCost: number) =>
    smallCall(reference, { eta: at(eta), etd: at(etd), workload: 400, delayCost });
  problem.calls = [call('LATE', 1, 5, 100), call('B', 0, 9, 1000), call('C', 0, 13, 1000)];
  const published = problem.calls.map(({ reference }, turn) => ({
    call: reference,
    berth: 'Quay',
    position: 0,
    berthing: at(4 * turn),
    cranes: [4, 4, 4, 4],
  }));
  problem.replan = { now: at(0), published };
  const costs: number[] = [];
  await solve(
    problem,
    { threads: 1 },
    { onProgress: ({ bestCost }) => costs.push(bestCost!), shouldStop: () => true },
  );
  // B and C wait five and nine hours. First come, first served costs 810.
  expect(costs[0]).toBe(140);
});
