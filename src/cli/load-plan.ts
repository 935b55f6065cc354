import { z } from 'zod';
import {
  parseInput,
  parsePlan,
  type PlanFile,
  solveOptionsRule,
  withoutNulls,
} from '../formats/problem';
import { decodeText } from '../formats/text/decode-text';
import { parseJson } from '../formats/text/parse-json';
import { InputError } from '../solver/input-error';
import type { RateOptions } from '../solver/options';
import type { Problem, Profile, SlotMinutes } from '../solver/problem';
import { confidenceFaults } from '../solver/risk/confidence-faults';
import { DEFAULT_SLOT_MINUTES } from '../solver/rules/grid';
import { readInputFile } from './files';
import { loadProblem } from './load-problem';

/** What a solved schedule says of itself, beyond the plan. */
const solvedRule = z.object({
  model: solveOptionsRule.shape.model,
  confidence: solveOptionsRule.shape.confidence,
  changeCost: z.number().optional(),
});

/**
 * A problem and a schedule for it. The schedule's own slot length, model and confidence hold, where
 * it states them and no flag says otherwise.
 */
export function loadPlan(
  problemPath: string,
  schedulePath: string,
  flags: RateOptions,
): { problem: Problem; plan: PlanFile & RateOptions; rate: RateOptions } {
  const faults = confidenceFaults(flags.confidence, '--confidence');
  if (problemPath === '-' && schedulePath === '-') {
    faults.push({ path: '', message: 'Only one of the two files can come from standard input.' });
  }
  if (faults.length > 0) throw new InputError(faults);
  const problem = naming(problemPath, () => loadProblem(problemPath));
  const plan = naming(schedulePath, () => {
    const value = parseJson(decodeText(readInputFile(schedulePath)).text);
    return { ...parsePlan(value), ...parseInput(solvedRule, withoutNulls(value)) };
  });
  return {
    problem: onSlots(problem, plan.slotMinutes),
    plan: speltAs(problem, plan),
    rate: { model: flags.model ?? plan.model, confidence: flags.confidence ?? plan.confidence },
  };
}

/** With two files, a fault must say which one it is in. */
function naming<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = error.faults.map(({ path, message }) => ({
      path: path === file ? path : `${file}: ${path}`.trimEnd(),
      message,
    }));
    throw new InputError(faults, error.code);
  }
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
    })),
  };
}
