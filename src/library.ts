// The package's entry for other programs. It loads no database or server code.
import { carrierWarnings, parseInput, parseProblem, solveOptionsRule } from './formats/problem';
import { planForProblem } from './formats/problem/plan-for-problem';
import { admit } from './solver/admission';
import * as checker from './solver/check/check-plan';
import type { RateOptions, SolveOptions } from './solver/options';
import type { Problem } from './solver/problem';
import type { Schedule, SolveHooks } from './solver/schedule';
import * as solver from './solver/solve';

export { parseProblem };
export type { Plan, PlanCheck } from './solver/check/check-plan';
export type { PlanRule, Violation } from './solver/check/violation';
export { type Fault, InputError } from './solver/input-error';
export type {
  Objective,
  PricingMethod,
  RateModel,
  RateOptions,
  SolveMethod,
  SolveOptions,
  SolvePhase,
  SolveProgress,
} from './solver/options';
export type * from './solver/problem';
export { proofScope } from './solver/result/proof-scope';
export type { Distribution } from './solver/risk/distributions';
export type * from './solver/schedule';

const rateOptionsRule = solveOptionsRule.pick({ model: true, confidence: true });

/**
 * The best schedule found by the time there is a proof, the limit is reached or `shouldStop` says so.
 * Blocks the calling thread meanwhile. Bad input is rejected with an InputError.
 */
export async function solve(
  problem: Problem,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<Schedule> {
  const read = parseProblem(problem);
  const asked = parseInput(solveOptionsRule, options, 'options');
  const schedule = await solver.solve(read, asked, hooks);
  return { ...schedule, warnings: [...carrierWarnings(read), ...schedule.warnings] };
}

/**
 * Prices a schedule, or a plan made by hand, and names every rule that it breaks. The model and
 * confidence default to those that the schedule states. Throws an InputError for bad input.
 */
export function checkPlan(
  problem: Problem,
  plan: checker.Plan,
  options: RateOptions = {},
): checker.PlanCheck {
  const asked = parseInput(rateOptionsRule, options, 'options');
  const read = planForProblem(parseProblem(problem), plan, asked);
  admit(read.problem, read.rate);
  return checker.checkPlan(read.problem, read.plan, read.rate);
}
