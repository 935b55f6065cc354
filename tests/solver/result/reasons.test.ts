import type { Call, Problem } from '../../../src/solver/problem';
import { solve } from '../../../src/solver/solve';
import { at, smallCall, smallTerminal } from '../small-terminal';

async function reasonFor(fields: Partial<Call>, change: (problem: Problem) => unknown = () => {}) {
  const problem = { ...smallTerminal(), calls: [smallCall('X', fields)] };
  change(problem);
  const { unscheduled, status } = await solve(problem, { threads: 1 });
  expect(status).toBe('OPTIMAL');
  return unscheduled[0]?.reason;
}

test.each<[Partial<Call>, string]>([
  [
    { arrivalDraft: 12.5, latestDeparture: at(20) },
    'needs 13.5 m, and the channel gives at most 13.0 m before its latest departure',
  ],
  [
    { departureDraft: 11, latestDeparture: at(3) },
    'needs 12.0 m to leave, and the channel gives at most 11.5 m after its work and before its latest departure',
  ],
  [
    { vessel: { name: 'X', length: 401 } },
    'is 401 m long, and the longest berth that it may use is 400 m',
  ],
  [
    { arrivalDraft: 11, berths: ['South'] },
    'needs 12.0 m of depth alongside, and the deepest berth that it may use has 11.0 m',
  ],
  [
    { profiles: [{ cranes: [1, 2] }] },
    'needs 4 crane-hours for a workload of 100 at 25 an hour, and its largest profile gives 3',
  ],
  [
    { profiles: [{ cranes: [4], berths: ['North'] }], berths: ['South'] },
    'has profiles for its workload only at North, where it cannot berth',
  ],
  [{ minCranes: 5 }, 'needs at least 5 cranes, and the terminal has 4'],
  [
    { workload: 2500 },
    'needs 100 crane-hours for a workload of 2500 at 25 an hour, and 4 cranes give 96 in the whole horizon',
  ],
  [
    { eta: at(30), etd: at(31) },
    'arrives at 2030-01-02 06:00, and the horizon ends at 2030-01-02 00:00',
  ],
  [
    { workload: 300, latestDeparture: at(2) },
    'needs 3 h at the berth from 2030-01-01 00:00, and it must leave by 2030-01-01 02:00',
  ],
  [
    { profiles: [{ cranes: [5] }] },
    'finds too few cranes in service for every stay: the first needs 5 at 2030-01-01 00:00, and there are 4',
  ],
])('a call with %j is left out, since it %s', async (fields, reason) => {
  expect(await reasonFor(fields)).toBe(reason);
});

test('a call shut out by closures is told which berths', async () => {
  const close = ({ terminal }: Problem) =>
    terminal.berths.forEach((berth) => (berth.closures = [{ from: at(0.5), to: at(24) }]));
  expect(await reasonFor({}, close)).toMatch(
    /^needs 1 h at a berth between .* touches a closure of North and South$/,
  );
});

test('a call crowded out is told by whom', async () => {
  const tight = { berths: ['North'], latestDeparture: at(1) };
  const reason = await reasonFor(tight, ({ calls }) =>
    calls.push(smallCall('VIP', { ...tight, priority: 1 })),
  );
  expect(reason).toMatch(/berth North is held at 2030-01-01 00:00.* clashes with VIP$/);
});

test('missing tide readings are warned of, with their hours', async () => {
  const problem = smallTerminal();
  expect((await solve(problem, { threads: 1 })).warnings).toEqual([]);
  problem.terminal.tide = problem.terminal.tide!.filter((_, hour) => hour <= 10 || hour >= 14);
  expect((await solve(problem, { threads: 1 })).warnings).toEqual([
    expect.stringContaining('missing from 2030-01-01 11:00 to 2030-01-01 13:00'),
  ]);
});

test.each([
  [0, /at most 10.0 m before its latest departure; tide readings are missing for that time$/],
  [2, /; tide readings are missing for some of that time$/],
])(
  'a vessel that is too deep is told when the tide ends after %i readings',
  async (kept, words) => {
    const tooDeep = { arrivalDraft: 12.5, latestDeparture: at(20) };
    expect(await reasonFor(tooDeep, ({ terminal }) => terminal.tide!.splice(kept))).toMatch(words);
  },
);
