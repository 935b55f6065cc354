import { z } from 'zod';
import type { RateOptions } from '../../solver/options';
import type { Problem, Profile, SlotMinutes } from '../../solver/problem';
import { DEFAULT_SLOT_MINUTES } from '../../solver/rules/grid';
import { parseInput, withoutNulls } from './parse-input';
import { parsePlan, type PlanFile } from './plan-file';
import { solveOptionsRule } from './problem-file';
import { craneUseRule } from './terminal';

/** What a solved schedule says of itself, beyond the plan. */
const solvedRule = z.object({
  model: solveOptionsRule.shape.model,
  confidence: solveOptionsRule.shape.confidence,
  changeCost: z.number().optional(),
  craneUse: craneUseRule.optional(),
  /** The draws behind its simulated figures, so that they can be repeated. */
  simulated: z
    .object({
      distribution: solveOptionsRule.shape.distribution,
      samples: z.int().min(1).optional(),
      seed: z.int().optional(),
    })
    .optional(),
});

export interface PlanForProblem {
  problem: Problem;
  plan: PlanFile & z.output<typeof solvedRule>;
  rate: RateOptions;
}

/**
 * Reads a schedule, and sets it beside its problem. The schedule's own slot length, model and
 * confidence hold, where it states them and `asked` does not.
 */
export function planForProblem(
  problem: Problem,
  schedule: unknown,
  asked: RateOptions,
): PlanForProblem {
  const plan = { ...parsePlan(schedule), ...parseInput(solvedRule, withoutNulls(schedule)) };
  return {
    problem: onSlots(problem, plan.slotMinutes),
    plan: speltAs(problem, plan),
    rate: { model: asked.model ?? plan.model, confidence: asked.confidence ?? plan.confidence },
  };
}

/** An editor may save an accent as one character or as two. Both name the same call or berth. */
function speltAs({ calls, terminal }: Problem, plan: PlanFile): PlanFile {
  const respeller = (names: string[]): ((name: string) => string) => {
    const exact = new Set(names);
    const composed = new Map(names.map((name) => [name.normalize(), name]));
    return (name) => (exact.has(name) ? name : (composed.get(name.normalize()) ?? name));
  };
  const call = respeller(calls.map(({ reference }) => reference));
  const berth = respeller(terminal.berths.map(({ name }) => name));
  return {
    ...plan,
    assignments: plan.assignments.map((one) => ({
      ...one,
      call: call(one.call),
      berth: berth(one.berth),
    })),
    unscheduled: plan.unscheduled?.map((one) => ({ ...one, call: call(one.call) })),
  };
}

/** Profiles keep their meaning in hours, so each is marked with the slots it was written for. */
function onSlots(problem: Problem, slotMinutes: SlotMinutes | undefined): Problem {
  const { horizon, terminal, calls } = problem;
  const written = horizon.slotMinutes ?? DEFAULT_SLOT_MINUTES;
  if (slotMinutes === undefined || slotMinutes === written) return problem;
  const marked = <P extends Partial<Profile>>(profile: P): P => ({
    ...profile,
    slotMinutes: profile.slotMinutes ?? written,
  });
  return {
    ...problem,
    horizon: { ...horizon, slotMinutes },
    terminal: { ...terminal, profiles: terminal.profiles?.map(marked) },
    calls: calls.map((call) => ({
      ...call,
      profiles: call.profiles?.map(marked),
      pin: call.pin && marked(call.pin),
      alongside: call.alongside?.cranes ? marked(call.alongside) : call.alongside,
    })),
  };
}
