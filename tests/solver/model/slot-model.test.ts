import { buildSlotModel } from '../../../src/solver/model/slot-model';
import { smallCall, smallTerminal } from '../small-terminal';

test('berths are equal when their profiles are, however those are listed', () => {
  const problem = smallTerminal();
  problem.terminal.berths = ['A', 'B', 'C', 'D'].map((name) => ({ name }));
  const profiles = [
    { cranes: [4], berths: ['A', 'D'] },
    { cranes: [2, 2], berths: ['A', 'B', 'C'] },
    { cranes: [4], berths: ['B'] },
  ];
  problem.calls = [smallCall('X', { profiles })];
  expect(buildSlotModel(problem, {}).groups.map(({ berths }) => berths)).toEqual([
    [0, 1],
    [2],
    [3],
  ]);
});
