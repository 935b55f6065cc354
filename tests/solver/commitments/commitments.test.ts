import { assertSolvable } from '../../../src/solver/admission';
import type { Call, Problem } from '../../../src/solver/problem';
import { solve } from '../../../src/solver/solve';
import { at, smallCall, smallPlan, smallTerminal } from '../small-terminal';

const withCalls = (...calls: Call[]): Problem => ({ ...smallTerminal(), calls });

test.each<[Partial<Call>, RegExp]>([
  [{ eta: at(2), pin: { berthing: at(1) } }, /before its ETA of 2030-01-01 02:00/],
  [{ pin: { berthing: at(1.5) } }, /between the boundaries of the 60-minute slots/],
  [
    { arrivalDraft: 11, pin: { berthing: at(1) } },
    /needs 12.0 m, and the channel gives at most 10.5 m at 2030-01-01 01:00/,
  ],
  [{ pin: { cranes: [3] } }, /needs 4 crane-hours/],
  [{ vessel: { name: 'X', length: 300 }, pin: { berth: 'South' } }, /is 300 m long/],
])('the pin of %j is refused with its rule', (fields, rule) => {
  expect(() => assertSolvable(withCalls(smallCall('X', fields)))).toThrow(rule);
});

test('pins that clash are refused with the calls and what they clash over', async () => {
  const pinned = (reference: string, berth: string) =>
    smallCall(reference, { pin: { berth, berthing: at(0), cranes: [4] } });
  await expect(solve(withCalls(pinned('P', 'North'), pinned('Q', 'North')))).rejects.toThrow(
    /^calls\[1\]\.pin cannot hold: Q .*berth North is held at 2030-01-01 00:00.* clashes with P$/,
  );
  await expect(solve(withCalls(pinned('P', 'North'), pinned('Q', 'South')))).rejects.toThrow(
    /needs 4 cranes at 2030-01-01 00:00, and 0 would be free: it clashes with P$/,
  );
});

test('a fully pinned problem is proved without a search, whatever the time limit', async () => {
  const problem = smallTerminal();
  smallPlan().forEach(
    ({ berth, berthing, cranes }, index) =>
      (problem.calls[index].pin = { berth, berthing, cranes }),
  );
  const phases: string[] = [];
  const schedule = await solve(
    problem,
    { timeLimitSeconds: 1e6 },
    { onProgress: ({ phase }) => phases.push(phase) },
  );
  expect(schedule).toMatchObject({ status: 'OPTIMAL', cost: 20, assignments: smallPlan() });
  expect(phases).not.toContain('INTEGER');
});

test('a frozen call that is now late is released with a warning, and the others stay', async () => {
  const problem = smallTerminal();
  problem.calls[1].eta = at(2);
  problem.replan = { now: at(0), published: smallPlan(), freezeHours: 24 };
  const { assignments, warnings } = await solve(problem, { threads: 1 });
  expect(warnings).toEqual([
    expect.stringMatching(/^B is released from the freeze: .*before its ETA/),
  ]);
  expect(assignments.map(({ call, berthing }) => [call, berthing])).toEqual([
    ['A', at(0)],
    ['B', at(2)],
    ['DEEP', at(4)],
  ]);
});

test('a vessel alongside makes do with fewer cranes than its minimum, and no other call does', async () => {
  const lying = smallCall('LYING', { minCranes: 5, alongside: { berth: 'North', since: at(0) } });
  expect(await solve(withCalls(lying, smallCall('DUE', { minCranes: 5 })))).toMatchObject({
    assignments: [{ call: 'LYING', cranes: [4] }],
    unscheduled: [{ call: 'DUE', reason: expect.stringContaining('needs at least 5 cranes') }],
  });
});

test('a vessel alongside that can never leave keeps its berth from the others', async () => {
  const stuck = smallCall('STUCK', {
    arrivalDraft: 14,
    alongside: { berth: 'North', since: at(-3) },
  });
  const { unscheduled, assignments } = await solve(
    withCalls(stuck, smallCall('A'), smallCall('B', { berths: ['North'] })),
  );
  expect(assignments).toMatchObject([{ call: 'A', berth: 'South' }]);
  expect(unscheduled).toEqual([
    { call: 'STUCK', reason: expect.stringContaining('needs 15.0 m to leave') },
    { call: 'B', reason: expect.stringContaining('held to the horizon') },
  ]);
});
