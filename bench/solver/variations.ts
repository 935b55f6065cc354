/** The problems that the benchmark makes of an instance, beside the instance itself. */
import type { RateModel } from '../../dist/solver/options';
import type { CraneUse, Problem } from '../../dist/solver/problem';
import { HOUR } from '../../dist/solver/rules/grid';
import type { Variation } from './run';

const WEEK = 168 * HOUR;
const LATE_HOURS = 6;
/** Early in the week, so that the delay can reach nearly every other call. */
const LATE_SHIP = 4;
/** With one thread, this gives the same published plan in every run. */
const PUBLISHED_WORK = 3;

/** One carrier's revisions of its ETAs; docs/risk.md gives the source. */
const PUNCTUALITY = [
  { daysAhead: 2, onTime: 0.76, meanLateHours: 23 },
  { daysAhead: 5, onTime: 0.69, meanLateHours: 32 },
  { daysAhead: 7, onTime: 0.65, meanLateHours: 35 },
];

export async function varied(
  problem: Problem,
  model: RateModel,
  variation?: Variation,
): Promise<Problem> {
  switch (variation?.kind) {
    case 'craneUse':
      return withoutOwnProfiles(problem, variation.craneUse);
    case 'firstWeeks':
      return firstWeeks(problem, variation.weeks);
    case 'lateShip':
      return afterLateShip(problem, model);
    case 'punctuality':
      return withLateShips(problem);
    case undefined:
      return problem;
  }
}

export function withLateShips(problem: Problem): Problem {
  return { ...problem, terminal: { ...problem.terminal, punctuality: PUNCTUALITY } };
}

function withoutOwnProfiles(problem: Problem, craneUse: CraneUse): Problem {
  const calls = problem.calls.map((call) => ({ ...call, profiles: undefined }));
  return { ...problem, terminal: { ...problem.terminal, craneUse }, calls };
}

/** The calls that are due in those weeks, with a week more to finish them. */
function firstWeeks(problem: Problem, weeks: number): Problem {
  const last = Date.parse(problem.horizon.start) + weeks * WEEK;
  return {
    ...problem,
    horizon: { ...problem.horizon, end: new Date(last + WEEK).toJSON() },
    calls: problem.calls.filter(({ eta }) => Date.parse(eta) < last),
  };
}

/** A re-plan at the horizon's start, of a published plan that one late ship has broken. */
async function afterLateShip(problem: Problem, model: RateModel): Promise<Problem> {
  const { solve } = await import('../../dist/solver/solve.js');
  const { assignments } = await solve(problem, { model, threads: 1, workLimit: PUBLISHED_WORK });
  const late = assignments[Math.min(LATE_SHIP, assignments.length - 1)];
  const calls = problem.calls.map((call) => {
    if (call.reference !== late.call) return call;
    const delay = Date.parse(late.berthing) + LATE_HOURS * HOUR - Date.parse(call.eta);
    const [eta, etd] = [call.eta, call.etd].map((time) =>
      new Date(Date.parse(time) + delay).toJSON(),
    );
    return { ...call, eta, etd };
  });
  return { ...problem, calls, replan: { now: problem.horizon.start, published: assignments } };
}
