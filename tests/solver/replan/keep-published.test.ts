import { generateProblem } from '../../../src/formats/generator/generate-problem';
import { checkPlan } from '../../../src/solver/check/check-plan';
import type { SolveOptions } from '../../../src/solver/options';
import type { Call, Placement, Problem } from '../../../src/solver/problem';
import type { Schedule } from '../../../src/solver/schedule';
import { solve } from '../../../src/solver/solve';
import { callsMoved } from '../brute-force/fewest-moves';
import { at, smallCall, smallTerminal } from '../small-terminal';
import { published, workOf } from './republish';

/** A call that costs nothing wherever and whenever it lies. */
const easy = (reference: string, fields: Partial<Call> = {}) =>
  smallCall(reference, { waitingCost: 0, delayCost: 0, ...fields });

const place = (call: string, berth: string, hour: number, cranes = [2, 2]): Placement => ({
  call,
  berth,
  berthing: at(hour),
  cranes,
});

const replanOf = (calls: Call[], plan: Placement[]): Problem => ({
  ...smallTerminal(),
  calls,
  replan: { now: at(0), published: plan },
});

/** The streamed schedules, and then the result. */
async function schedulesOf(problem: Problem, options: SolveOptions) {
  const seen: Schedule[] = [];
  seen.push(await solve(problem, options, { onSchedule: (schedule) => seen.push(schedule) }));
  return seen;
}

describe.each(['auto', 'paper', 'mip'] as const)('a re-plan by %s, with change free', (method) => {
  const expectKept = async (problem: Problem, kept: Partial<Placement>[]) => {
    const seen = await schedulesOf(problem, { method, threads: 1 });
    for (const { assignments } of seen.filter(({ cost }) => cost === seen.at(-1)!.cost)) {
      expect(assignments).toEqual(
        expect.arrayContaining(kept.map((stay) => expect.objectContaining(stay))),
      );
    }
  };

  test('keeps a late berthing and a profile that another dominates', async () => {
    const profiles = [{ cranes: [2, 2] }, { cranes: [3, 3, 3] }];
    const plan = [place('A', 'South', 7, [3, 3, 3])];
    await expectKept(replanOf([easy('A', { profiles })], plan), plan);
  });

  test('keeps the berth and berthing of a call whose profile no longer covers its work', async () => {
    const problem = replanOf([easy('A', { workload: 150 })], [place('A', 'South', 7)]);
    await expectKept(problem, [{ call: 'A', berth: 'South', berthing: at(7) }]);
  });

  test('moves only the call that a dear newcomer needs out of its way', async () => {
    const plan = [0, 2, 4, 6].flatMap((hour) => [
      place(`N${hour}`, 'North', hour),
      place(`S${hour}`, 'South', hour),
    ]);
    const long = { name: 'MV NEW', length: 350 };
    const newcomer = smallCall('NEW', { vessel: long, minCranes: 2, maxCranes: 2 });
    const problem = replanOf([...plan.map(({ call }) => easy(call)), newcomer], plan);
    await expectKept(problem, [place('NEW', 'North', 0), ...plan.slice(1)]);
  });

  test('keeps the published one of two calls when only one fits', async () => {
    const only = { berths: ['North'], latestDeparture: at(2), maxCranes: 2 };
    const plan = [place('B', 'North', 0)];
    await expectKept(replanOf([easy('A', only), easy('B', only)], plan), plan);
  });

  test('keeps the work of a vessel alongside, and so the calls around it', async () => {
    const alongside = { berth: 'North', since: at(-2), cranes: [0, 1, 1, 2, 1] };
    const plan = [place('B', 'South', 0, [4]), place('C', 'South', 1), place('D', 'North', 5)];
    const calls = [easy('A', { alongside }), ...plan.map(({ call }) => easy(call))];
    const underWay = { call: 'A', handlingStart: at(0), cranes: alongside.cranes };
    await expectKept(replanOf(calls, plan), [underWay, ...plan]);
  });

  test('keeps the later start of the cranes on a vessel alongside', async () => {
    const rest = { handlingStart: at(3), cranes: [1, 1, 2, 1] };
    const alongside = { berth: 'North', since: at(-2), ...rest };
    await expectKept(replanOf([easy('A', { alongside })], []), [{ call: 'A', ...rest }]);
  });
});

test('the warm start keeps a vessel alongside to its profile, so that the calls behind it fit', async () => {
  // Placed without a thought for the others, A would take all four cranes for the first hour.
  const alongside = { berth: 'North', since: at(-2), cranes: [0, 4] };
  const calls = [easy('A', { alongside }), smallCall('B', { etd: at(1) })];
  const problem = replanOf(calls, [place('B', 'South', 0, [4])]);
  expect(await solve(problem, { timeLimitSeconds: 1e-6 })).toMatchObject({
    cost: 0,
    assignments: [{ call: 'A', cranes: [0, 4] }, place('B', 'South', 0, [4])],
  });
});

describe('a week at seven equal berths', () => {
  const week = generateProblem({ calls: 40, berths: 7, cranes: 26, seed: 4 });
  const quick = { threads: 1, workLimit: 0.3 };
  let first: Schedule;

  beforeAll(async () => {
    // Mirrored, so that the published berths are not those that a solve would name anyway.
    const berths = week.terminal.berths.toReversed();
    first = await solve({ ...week, terminal: { ...week.terminal, berths } }, quick);
  });

  test('stays as published on two threads, unless it gets cheaper', async () => {
    const again = published(week, first);
    const seen = await schedulesOf(again, { threads: 2, timeLimitSeconds: 1.5 });
    const asDear = seen.filter(({ cost }) => cost >= first.cost);
    expect(asDear.length).toBeGreaterThan(0);
    for (const schedule of asDear) expect(workOf(schedule, again)).toBe(workOf(first, again));
  });

  test('leaves no call moved that could go back at no cost, after an ETA slips', async () => {
    const again = structuredClone(published(week, first));
    const late = again.calls.find(({ reference }) => reference === first.assignments[20].call)!;
    late.eta = new Date(Date.parse(first.assignments[20].berthing) + 5 * 3_600_000).toISOString();
    const { assignments, cost } = await solve(again, quick);
    const moved = callsMoved(again, assignments);
    const couldGoBack = moved.filter((call) => {
      const back = again.replan!.published!.find((one) => one.call === call)!;
      const others = assignments.filter((one) => one.call !== call);
      const check = checkPlan(again, { assignments: [...others, back] });
      return check.valid && check.cost <= cost;
    });
    expect(moved).toContain(late.reference);
    expect(couldGoBack).toEqual([]);
  });
});
