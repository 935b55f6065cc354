/**
 * A study solves one problem several times, varying the workload, the rate model or the confidence,
 * as in section 5 of Tang et al. (2023), or else the objective. This lists a study's cases, and makes
 * the problem for each.
 */
import { type Fault, InputError } from '../input-error';
import { DEFAULT_CONFIDENCE, type Objective, type RateModel } from '../options';
import type { Call, Problem } from '../problem';
import { confidenceFaults } from '../rules/rate';
import { refitProfiles } from './refit-profiles';

export const STUDY_KINDS = ['workload', 'models', 'confidence', 'objectives'] as const;
export type StudyKind = (typeof STUDY_KINDS)[number];

const MAX_CASES = 60;
const MAX_WORKLOAD_FACTOR = 10;
/** The paper's κ, from its section 5.3. */
const WORKLOAD_FACTORS = [0.8, 0.9, 1, 1.1, 1.2];
const CONFIDENCES = [0.5, 0.6, 0.7, 0.8, 0.9];

export interface StudyDefinition {
  kind: StudyKind;
  /** Default: stochastic and robust, and deterministic too in a `models` study. An `objectives` study always has it. */
  models?: RateModel[];
  /** Short for `models` with one entry. */
  model?: RateModel;
  /** For a `workload` study. Default 0.8 to 1.2, in steps of 0.1. */
  workloadFactors?: number[];
  /** For a `confidence` study. Default 0.5 to 0.9, in steps of 0.1. */
  confidences?: number[];
  /** For the other kinds. Default 0.8. */
  confidence?: number;
  /** Of every case. Default `planned`. An `objectives` study tries each, whatever this says. */
  objective?: Objective;
  /** Leaves calls' own profiles as written, as `models` and `objectives` studies always do. Default false. */
  keepProfiles?: boolean;
}

/** One solve of a study. Its model, confidence and objective are that solve's options. */
export interface StudyCase {
  model: RateModel;
  confidence: number;
  objective: Objective;
  workloadFactor: number;
  /** Calls' own profiles are cut or extended to fit this case's work. */
  refitProfiles?: boolean;
}

/** The solves of a study, model by model. */
export function studyCases(definition: StudyDefinition): StudyCase[] {
  const { kind, confidence = DEFAULT_CONFIDENCE, keepProfiles } = definition;
  const settings = settingsOf(definition);
  const factors = ascending(
    definition.workloadFactors ?? (kind === 'workload' ? WORKLOAD_FACTORS : [1]),
  );
  const confidences = ascending(
    definition.confidences ?? (kind === 'confidence' ? CONFIDENCES : [confidence]),
  );

  const faults = faultsIn(definition);
  if (faults.length > 0) throw new InputError(faults);
  const count = settings.length * factors.length * confidences.length;
  if (count > MAX_CASES) {
    const message = `The study has ${count} solves, above the limit of ${MAX_CASES}.`;
    throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
  }
  const refit = (kind === 'workload' || kind === 'confidence') && !keepProfiles;
  return settings.flatMap((setting) =>
    confidences.flatMap((level) =>
      factors.map((workloadFactor) => ({
        ...setting,
        confidence: level,
        workloadFactor,
        refitProfiles: refit,
      })),
    ),
  );
}

type Setting = Pick<StudyCase, 'model' | 'objective'>;

function settingsOf({ kind, model, models, objective = 'planned' }: StudyDefinition): Setting[] {
  const each = (list: RateModel[], goal: Objective): Setting[] =>
    [...new Set(list)].map((one) => ({ model: one, objective: goal }));
  const cautious: RateModel[] = ['stochastic', 'robust'];
  const asked = models ?? (model && [model]);
  if (kind === 'models') return each(asked ?? ['deterministic', ...cautious], objective);
  if (kind !== 'objectives') return each(asked ?? cautious, objective);
  return [
    ...each(['deterministic', ...(asked ?? cautious)], 'planned'),
    ...each(['deterministic'], 'expected'),
    ...each(['deterministic'], 'tail'),
  ];
}

export function problemOfCase(problem: Problem, studyCase: StudyCase): Problem {
  const calls = problem.calls.map((call) => {
    const scaled = scaleWork(call, studyCase.workloadFactor);
    return studyCase.refitProfiles ? refitProfiles(problem, scaled, studyCase) : scaled;
  });
  return { ...problem, calls };
}

function scaleWork(call: Call, factor: number): Call {
  const scaled = { ...call, workload: call.workload * factor };
  if (call.alongside?.workRemaining !== undefined) {
    scaled.alongside = { ...call.alongside, workRemaining: call.alongside.workRemaining * factor };
  }
  return scaled;
}

function ascending(values: number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

function faultsIn(definition: StudyDefinition): Fault[] {
  const { kind, workloadFactors, confidences, confidence } = definition;
  const faults: Fault[] = [];
  const refuse = (wrong: unknown, path: string, message: string): void => {
    if (wrong) faults.push({ path, message });
  };
  for (const list of ['models', 'workloadFactors', 'confidences'] as const) {
    refuse(definition[list]?.length === 0, list, 'is empty');
  }
  refuse(definition.models && definition.model, 'model', 'cannot be given together with models');
  refuse(workloadFactors && kind !== 'workload', 'workloadFactors', 'belongs to a workload study');
  refuse(confidences && kind !== 'confidence', 'confidences', 'belongs to a confidence study');
  workloadFactors?.forEach((factor, at) => {
    const message = `must be above 0 and at most ${MAX_WORKLOAD_FACTOR}: ${factor}`;
    refuse(!(factor > 0 && factor <= MAX_WORKLOAD_FACTOR), `workloadFactors[${at}]`, message);
  });
  confidences?.forEach((level, at) =>
    faults.push(...confidenceFaults(level, `confidences[${at}]`)),
  );
  return [...faults, ...confidenceFaults(confidence, 'confidence')];
}
