import type { Problem } from '../../../src/solver/problem';
import type { Stay } from '../../../src/solver/schedule';
import { oracleClock } from '../brute-force/oracle-clock';

type Planned = { assignments: Stay[] };

/** The cranes at work in each slot from the first at which a vessel alongside may resume. */
function fromResuming(problem: Problem, { call: reference, handlingStart, cranes }: Stay) {
  const { alongside, mooringMinutes = problem.terminal.mooringMinutes ?? 0 } = problem.calls.find(
    (call) => call.reference === reference,
  )!;
  if (!alongside) return cranes;
  const { first, time } = oracleClock(problem);
  let slot = first;
  while (time(slot) < Date.parse(alongside.since) + mooringMinutes * 60_000) slot++;
  const idle: number[] = [];
  while (time(slot++) < Date.parse(handlingStart)) idle.push(0);
  return [...idle, ...cranes];
}

/** The problem with a plan as the published one, and change free of charge. */
export function published(problem: Problem, { assignments }: Planned): Problem {
  const calls = problem.calls.map((call) => {
    const stay = assignments.find((one) => one.call === call.reference);
    if (!stay || !call.alongside) return call;
    const cranes = fromResuming(problem, stay);
    return { ...call, alongside: { ...call.alongside, cranes, slotMinutes: undefined } };
  });
  const now = problem.replan?.now ?? problem.horizon.start;
  const placements = assignments.map(({ call, berth, berthing, cranes }) => ({
    call,
    berth,
    berthing,
    cranes,
  }));
  return { ...problem, calls, replan: { now, published: placements } };
}

/** Each call's berth, times and cranes, as text that is equal for plans that do the same. */
export function workOf({ assignments }: Planned, problem: Problem): string {
  return assignments
    .map((stay) => {
      const { call, berth, berthing, departure } = stay;
      return `${call} ${berth} ${berthing} ${departure} ${fromResuming(problem, stay)}`;
    })
    .sort()
    .join('\n');
}
