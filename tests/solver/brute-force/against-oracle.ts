import { InputError } from '../../../src/solver/input-error';
import type { SolveProgress } from '../../../src/solver/options';
import type { Problem } from '../../../src/solver/problem';
import type { Schedule, SolveHooks } from '../../../src/solver/schedule';
import { compareServed, type OracleAnswer, servedByPriority } from './oracle';

const SLACK = 1e-6;

function scheduleFaults(problem: Problem, schedule: Schedule, answer: OracleAnswer): string[] {
  const best = answer.best!;
  const served = servedByPriority(
    problem,
    schedule.assignments.map(({ call }) => call),
  );
  const cheapest = answer.plans.find((plan) => compareServed(plan.served, served) === 0);
  const told = `serves ${served} at ${schedule.cost}, where the optimum serves ${best.served} at ${best.cost}`;
  if (!cheapest || schedule.cost < cheapest.cost - SLACK) return [`beats brute force: ${told}`];
  const faults: string[] = [];
  if (schedule.lowerBound > cheapest.cost + SLACK) {
    faults.push(`has the bound ${schedule.lowerBound}, above a plan at ${cheapest.cost}`);
  }
  const optimal = cheapest === best && schedule.cost <= best.cost + SLACK;
  if (schedule.status === 'OPTIMAL' && !optimal) faults.push(`is falsely OPTIMAL: ${told}`);
  return faults;
}

/**
 * Runs a solve, and lists each of its claims that brute force contradicts, in the result and on the
 * way to it. A method that is `exact` must also reach the optimum and prove it.
 */
export async function faultsAgainstOracle(
  problem: Problem,
  answer: OracleAnswer,
  exact: boolean,
  run: (hooks: SolveHooks) => Promise<Schedule>,
): Promise<string[]> {
  const events: SolveProgress[] = [];
  const schedules: Schedule[] = [];
  const { best } = answer;
  try {
    const result = await run({
      onProgress: (event) => events.push(event),
      onSchedule: (schedule) => schedules.push(schedule),
    });
    schedules.push(result);
  } catch (error) {
    if (!(error instanceof InputError)) return [`fails: ${(error as Error).stack}`];
    return best ? [`is refused, though a plan exists: ${error.message}`] : [];
  }
  if (!best) return ['is answered, though what must be served cannot be'];

  const faults = schedules.flatMap((schedule) => scheduleFaults(problem, schedule, answer));
  for (const { phase, lowerBound = 0 } of events) {
    if (lowerBound > best.cost + SLACK) {
      faults.push(`reports the bound ${lowerBound} in ${phase}, above the optimum ${best.cost}`);
    }
  }
  const { status, cost, lowerBound } = schedules.at(-1)!;
  if (exact && status !== 'OPTIMAL') {
    faults.push(`is not proved: it costs ${cost} with the bound ${lowerBound}, for ${best.cost}`);
  }
  return [...new Set(faults)];
}
