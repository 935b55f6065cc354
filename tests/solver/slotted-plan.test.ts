import { checkPlan } from '../../src/solver/check/check-plan';
import { cranesInUse, follows, slottedPlanOf } from '../../src/solver/slotted-plan';
import { sharedQuay, sharedQuayPlan } from './shared-quay';
import { at, smallPlan, smallTerminal } from './small-terminal';

const stays = () => checkPlan(smallTerminal(), { assignments: smallPlan() }).stays;

test('stays come in order of berthing, with the boundaries at which they hold their berths', () => {
  const problem = smallTerminal();
  problem.terminal.bufferMinutes = 30;
  expect(slottedPlanOf(problem, stays().toReversed()).stays).toMatchObject([
    { call: { reference: 'A' }, berth: 0, from: 0, ready: 2, departure: 2, free: 3 },
    { call: { reference: 'B' }, berth: 1, from: 1, ready: 4, departure: 4, free: 5 },
    { call: { reference: 'DEEP' }, berth: 0, from: 4, ready: 6, departure: 6, free: 7 },
  ]);
});

test('a vessel alongside keeps its actual berthing, and holds its berth from the re-plan on', () => {
  const problem = { ...smallTerminal(), replan: { now: at(0.75) } };
  problem.calls[0].alongside = { berth: 'North', since: at(0.25) };
  const assignments = [{ call: 'A', berth: 'North', berthing: at(0.25), cranes: [4] }];
  expect(slottedPlanOf(problem, checkPlan(problem, { assignments }).stays).stays).toMatchObject([
    { times: { berthing: Date.parse(at(0.25)) }, from: 1, handlingStart: 1, departure: 2 },
  ]);
});

test('cranes add up by slot, and a stay follows only earlier ones at its own berth', () => {
  const { grid, stays: all } = slottedPlanOf(smallTerminal(), stays());
  const [a, b, deep] = all;
  expect(cranesInUse(grid, all)).toEqual(
    new Map([2, 4, 2, 2, 4, 4].map((count, slot) => [grid.time(slot), count])),
  );
  expect([follows(deep, a), follows(a, deep), follows(deep, b), follows(a, a)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('on a continuous berth, a stay follows those that lay within the gap of its stretch', () => {
  const problem = sharedQuay();
  const { stays: planned } = checkPlan(problem, { assignments: sharedQuayPlan() });
  const [a, b, long] = slottedPlanOf(problem, planned).stays;
  expect(b.stretch).toEqual({ from: 250, to: 450 });
  expect([follows(long, a), follows(long, b), follows(b, a)]).toEqual([true, true, false]);
  problem.terminal.berths[0].continuous!.gap = 51;
  const [first, second] = slottedPlanOf(problem, planned).stays;
  expect(follows(second, first)).toBe(true);
});

test('a stay at a berth or of a call that the problem lacks is refused by name', () => {
  const [a] = stays();
  expect(() => slottedPlanOf(smallTerminal(), [{ ...a, berth: 'West' }])).toThrow('A lies at West');
  expect(() => slottedPlanOf(smallTerminal(), [{ ...a, call: 'Z' }])).toThrow('Z is assigned');
});
