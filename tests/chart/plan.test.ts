import { at, hour, plan, span, stay } from './example';

test('the extent runs from the first ETA to the last departure, not over the horizon', () => {
  expect(plan().extent).toEqual({ from: hour(1.5), to: hour(10.5) });
});

test('cranes in use add up over stays, and overlapping outages of one crane count once', () => {
  const { craneSteps } = plan({
    stays: [stay(), stay({ call: 'B', berth: 'B2', handlingStart: at(5), cranes: [1] })],
    cranes: [{ outages: [span(7, 12), span(9, 14)] }, {}, {}],
  });
  expect(craneSteps.map(({ time, inUse, available }) => [time, inUse, available])).toEqual([
    [-Infinity, 0, 3],
    [hour(4), 2, 3],
    [hour(5), 3, 3],
    [hour(6), 1, 3],
    [hour(7), 1, 2],
    [hour(8), 0, 2],
    [hour(14), 0, 3],
  ]);
});

test('the cranes of a stay that was put between two boundaries are drawn where it lies', () => {
  const moved = stay({ berthing: at(4.5), handlingStart: at(4.5), cranes: [2] });
  expect(plan({ stays: [moved] }).craneSteps.slice(1)).toMatchObject([
    { time: hour(4.5), inUse: 2 },
    { time: hour(5.5), inUse: 0 },
  ]);
});

test('vessels that queue for one berth at once get lanes of their own', () => {
  const waiting = (call: string, eta: number, berthing: number, berth = 'B1') =>
    stay({ call, berth, eta: at(eta), berthing: at(berthing) });
  const { stays } = plan({
    stays: [waiting('A', 0, 4), waiting('B', 1, 5, 'B2'), waiting('C', 2, 10), waiting('D', 6, 16)],
  });
  expect(stays.map(({ lane }) => lane)).toEqual([0, 0, 1, 0]);
});
