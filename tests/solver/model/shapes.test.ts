import { undominatedShapes } from '../../../src/solver/model/shapes';

const kept = (candidates: [number[], number[]][], cranesBind = true) =>
  undominatedShapes(
    candidates.map(([cranes, groups]) => ({ cranes, groups })),
    cranesBind,
  ).map(({ cranes, groups }) => [cranes, groups]);

test('a longer profile stays only if it is lighter in some slot', () => {
  expect(
    kept([
      [[3, 3, 1], [0]],
      [[3, 2, 2], [0]],
      [[3, 3], [0]],
      [[3, 3], [0]],
    ]),
  ).toEqual([
    [[3, 3], [0]],
    [[3, 2, 2], [0]],
  ]);
});

test('a profile is dropped only at the berths where its better may be used', () => {
  expect(
    kept([
      [[2], [0]],
      [
        [2, 2],
        [0, 1],
      ],
    ]),
  ).toEqual([
    [[2], [0]],
    [[2, 2], [1]],
  ]);
});

test('where cranes never run short, only the shortest counts', () => {
  expect(
    kept(
      [
        [[2, 2], [0]],
        [[4], [0]],
      ],
      false,
    ),
  ).toEqual([[[4], [0]]]);
});
