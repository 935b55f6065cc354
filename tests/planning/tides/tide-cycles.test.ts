import { tideCycles } from '../../../src/planning/tides/tide-cycles';

const HOUR = 3_600_000;

/** Each cycle as its hours: from, low water, high water, to. Null is a missing reading. */
function cycles(heights: (number | null)[]) {
  const readings = heights.flatMap((height, hour) =>
    height === null ? [] : [{ time: new Date(hour * HOUR), height }],
  );
  return tideCycles(readings).map(({ from, lowTime, highTime, to }) =>
    [from, lowTime, highTime, to].map((time) => time && +time / HOUR),
  );
}

test('the ends of the readings are not taken for high or low water', () => {
  expect(cycles([3, 2, 1, 2, 3, 2, 0, 1])).toEqual([
    [0, undefined, undefined, 2],
    [2, 2, 4, 6],
    [6, 6, undefined, 7],
  ]);
});

test('ripples and a stand of the tide make no cycles of their own', () => {
  expect(cycles([0, 1, 0.98, 2, 2, 1, 1.03, 0])).toEqual([[0, undefined, 3, 7]]);
});

test('no cycle spans a gap of over three hours, or stands on one reading', () => {
  expect(cycles([0, null, null, 1, null, null, null, 2, 1, null, null, null, 5])).toEqual([
    [0, undefined, undefined, 3],
    [7, undefined, undefined, 8],
  ]);
});
