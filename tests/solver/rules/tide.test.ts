import { Channel } from '../../../src/solver/rules/tide';
import { at, smallTerminal } from '../small-terminal';

const time = (hours: number) => Date.parse(at(hours));
const readings = (...pairs: [number, number][]) =>
  pairs.map(([hours, height]) => ({ time: at(hours), height }));

test('the tide is linear across three hours, and unknown across more', () => {
  const channel = new Channel({ tide: readings([0, 0], [3, 3], [6.5, 1]) });
  expect([-1, 1, 3, 4, 6.5, 7].map((hours) => channel.tideAt(time(hours)))).toEqual([
    undefined,
    1,
    3,
    undefined,
    1,
    undefined,
  ]);
});

test('13 + 2.53 is enough for 14.53 + 1', () => {
  const channel = new Channel({
    channelDepth: 13,
    underKeelClearance: 1,
    tide: readings([0, 2.53]),
  });
  expect([14.53, 14.54].map((draft) => channel.passes(draft, time(0)))).toEqual([true, false]);
});

test('where the tide is unknown, only a vessel that passes at chart datum moves', () => {
  const channel = new Channel({ channelDepth: 13, tide: readings([0, 3], [9, 3]) });
  expect([13, 13.1].map((draft) => channel.passes(draft, time(4)))).toEqual([true, false]);
});

test("a draft's windows open and close where the tide crosses its need", () => {
  expect(new Channel(smallTerminal().terminal).windows(11.25, time(0), time(18))).toEqual([
    { from: time(4.5), to: time(7.5) },
    { from: time(16.5), to: time(18) },
  ]);
});
