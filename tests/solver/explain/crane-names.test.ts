import { checkPlan } from '../../../src/solver/check/check-plan';
import { explainStays } from '../../../src/solver/explain/explain-stays';
import type { Placement, Problem } from '../../../src/solver/problem';
import { randomInteger, seededRandom } from '../../../src/solver/random';
import type { Assignment } from '../../../src/solver/schedule';
import { at, smallCall, smallTerminal } from '../small-terminal';

const HOUR = 3_600_000;

/** Equal berths B0, B1..., cranes Q0, Q1..., and a call for each [berth, hour, profile]. */
function quay(berths: number, cranes: number, stays: [number, number, number[]][]) {
  const problem = smallTerminal();
  problem.horizon.end = at(48);
  problem.terminal.berths = Array.from({ length: berths }, (_, n) => ({ name: `B${n}` }));
  problem.terminal.cranes = Array.from({ length: cranes }, (_, n) => ({ name: `Q${n}` }));
  problem.calls = stays.map(([, , cranes], n) =>
    smallCall(`V${n}`, { workload: 0, profiles: [{ cranes }] }),
  );
  const plan = stays.map(([berth, hour, cranes], n) => ({
    call: `V${n}`,
    berth: `B${berth}`,
    berthing: at(hour),
    cranes,
  }));
  return { problem, plan, equal: [problem.terminal.berths.map(({ name }) => name)] };
}

const explain = (problem: Problem, plan: Placement[], equal?: string[][]) =>
  explainStays(problem, checkPlan(problem, { assignments: plan }).stays, equal);

/** A valid plan, made by keeping each random stay that the checker accepts. */
function randomQuay(seed: number, calls: number) {
  const random = seededRandom(seed);
  const pick = (low: number, high: number) => randomInteger(random, low, high);
  const berths = pick(2, 4);
  const stays = Array.from({ length: calls }, (): [number, number, number[]] => [
    pick(0, berths - 1),
    pick(0, calls),
    Array.from({ length: pick(1, 5) }, () => pick(0, 3)),
  ]);
  const { problem, plan, equal } = quay(berths, pick(3, 8), stays);
  problem.terminal.bufferMinutes = 60 * pick(0, 1);
  for (const crane of problem.terminal.cranes) {
    const from = random() * calls;
    if (random() < 0.25) crane.outages = [{ from: at(from), to: at(from + pick(1, 8)) }];
  }
  const kept: Placement[] = [];
  for (const stay of plan) {
    if (checkPlan(problem, { assignments: [...kept, stay] }).valid) kept.push(stay);
  }
  return { problem, plan: kept, equal, pick };
}

/** Reads the names as a foreman would, and counts the times that a crane turns up at a new berth. */
function inspect({ terminal }: Problem, assignments: Assignment[]): number {
  const jobs = assignments.flatMap(({ berth, handlingStart, cranes, craneNames }) => {
    expect(craneNames?.map((names) => names.length)).toEqual(cranes);
    return craneNames!.flatMap((names, slot) =>
      names.map((name) => ({
        time: Date.parse(handlingStart) + slot * HOUR,
        crane: terminal.cranes.findIndex((crane) => crane.name === name),
        berth: terminal.berths.findIndex((one) => one.name === berth),
      })),
    );
  });
  jobs.sort((a, b) => a.time - b.time || a.crane - b.crane);
  const lastBerth = new Map<number, number>();
  let moves = 0;
  jobs.forEach(({ time, crane, berth }, index) => {
    const left = jobs[index - 1];
    if (left?.time === time && (left.crane === crane || left.berth > berth)) {
      throw new Error(`Q${crane} works twice or crosses Q${left.crane}`);
    }
    for (const { from, to } of terminal.cranes[crane].outages ?? []) {
      if (Date.parse(from) < time + HOUR && Date.parse(to) > time)
        throw new Error(`Q${crane} is out`);
    }
    if ((lastBerth.get(crane) ?? berth) !== berth) moves++;
    lastBerth.set(crane, berth);
  });
  return moves;
}

test('on random plans, cranes never cross, never work in outage, and equal berths spare moves', () => {
  let [movesInPlace, movesWithChoice] = [0, 0];
  for (let seed = 0; seed < 200; seed++) {
    const { problem, plan, equal } = randomQuay(seed, 16);
    const pinned = problem.calls.find(({ reference }) => reference === plan[0].call)!;
    pinned.pin = { berth: plan[0].berth };
    const { assignments } = explain(problem, plan, equal);
    expect(checkPlan(problem, { assignments }).violations).toEqual([]);
    expect(assignments).toHaveLength(plan.length);
    movesWithChoice += inspect(problem, assignments);
    movesInPlace += inspect(problem, explain(problem, plan).assignments);
  }
  expect(movesWithChoice).toBeLessThan(0.8 * movesInPlace);
});

test('as many calls keep their published berth as under any choice of berths', () => {
  for (let seed = 0; seed < 150; seed++) {
    const { problem, plan, equal, pick } = randomQuay(seed, 7);
    const published = plan
      .map((stay) => ({ ...stay, berth: equal[0][pick(0, equal[0].length - 1)] }))
      .filter(() => pick(0, 3) > 0);
    problem.replan = { now: at(0), published };
    const kept = (stays: Placement[]) =>
      stays.filter(({ call, berth }) =>
        published.some((one) => one.call === call && one.berth === berth),
      ).length;
    const buffer = problem.terminal.bufferMinutes! * 60_000;
    const end = (stay: Placement) => Date.parse(stay.berthing) + stay.cranes.length * HOUR + buffer;
    const clash = (a: Placement, b: Placement) =>
      a.berth === b.berth && Date.parse(a.berthing) < end(b) && Date.parse(b.berthing) < end(a);
    const most = (placed: Placement[]): number =>
      placed.length === plan.length
        ? kept(placed)
        : Math.max(
            ...equal[0]
              .map((berth) => ({ ...plan[placed.length], berth }))
              .filter((stay) => !placed.some((other) => clash(stay, other)))
              .map((stay) => most([...placed, stay])),
          );

    const { assignments } = explain(problem, plan, equal);
    expect(checkPlan(problem, { assignments }).violations).toEqual([]);
    expect(kept(assignments)).toBe(most([]));
  }
});

test('a vessel keeps its cranes, and is given those that its neighbour will not need', () => {
  const { problem, plan } = quay(3, 4, [
    [1, 0, [2, 2, 2, 2]],
    [0, 2, [2, 2]],
  ]);
  const [first, second] = explain(problem, plan).assignments;
  expect(first.craneNames).toEqual(Array(4).fill(['Q2', 'Q3']));
  expect(second.craneNames).toEqual(Array(2).fill(['Q0', 'Q1']));
});

test('a vessel goes to the equal berth where the cranes stand', () => {
  const { problem, plan, equal } = quay(2, 3, [
    [0, 0, [3]],
    [1, 1, [3]],
  ]);
  const [first, second] = explain(problem, plan, equal).assignments;
  expect(second.berth).toBe(first.berth);
});

test('a crane in outage is parked out of the way, and it is said when there is no such place', () => {
  const { problem, plan } = quay(3, 3, [
    [0, 0, [1]],
    [1, 2, [2]],
    [2, 4, [2]],
  ]);
  problem.terminal.cranes[1].outages = [{ from: at(0), to: at(4) }];
  expect(explain(problem, plan).warnings).toEqual([]);
  problem.terminal.cranes[1].outages = [{ from: at(0), to: at(5) }];
  expect(explain(problem, plan).warnings).toEqual([
    expect.stringContaining('only if Q1 can be moved along the rail during its outage'),
  ]);
});

test('where no cranes can be named, it says so and names none', () => {
  const { problem, plan } = quay(2, 3, [
    [0, 0, [2, 2]],
    [1, 1, [2]],
    [1, 5, [3]],
  ]);
  const { assignments, warnings } = explain(problem, plan);
  expect(assignments.map(({ craneNames }) => craneNames)).toEqual([
    undefined,
    undefined,
    [['Q0', 'Q1', 'Q2']],
  ]);
  expect(warnings).toEqual(
    ['V0', 'V1'].map((call) => expect.stringContaining(`named for ${call}: at 2030-01-01 01:00`)),
  );
});

test('an empty terminal has nothing to explain', () => {
  const { problem, plan, equal } = quay(0, 0, []);
  expect(explain(problem, plan, equal)).toEqual({ assignments: [], warnings: [] });
});
