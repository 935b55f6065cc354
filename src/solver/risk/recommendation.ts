/** Chooses among the cases of a study, and says in a sentence what the choice costs. */
import type { Objective } from '../options';
import { counted } from '../result/words';
import type { SimulatedObjective } from './cost-spread';
import type { StudyCase } from './study';
import type { SimulatedFigures } from './study-summary';

/** A gain of fewer standard errors than this may come from the draws alone. */
const CLEAR_GAIN = 2;

/** What a planner would rather have low: the mean cost, or the cost of a bad week. */
export type Preference = SimulatedObjective;

/** A `StudyPoint` is one. So is a case together with the `simulatedFigures` of its simulation. */
export type ComparedCase = StudyCase & SimulatedFigures;

export interface Recommendation {
  /** Of the chosen case, in the list that was given. */
  position: number;
  sentence: string;
}

type Figure = 'mean' | 'worst5Mean';

const OBJECTIVE_WORDS: Record<Objective, string> = {
  planned: 'cheapest if all goes to plan',
  expected: 'cheapest on average',
  tail: 'safest on a bad week',
};

/**
 * Of the cases that serve the most calls, the one whose preferred figure is lowest, unless it does not
 * clearly beat the plain deterministic plan. Undefined without cases, or if their workloads differ.
 */
export function recommend(
  points: ComparedCase[],
  prefers: Preference = 'expected',
): Recommendation | undefined {
  if (new Set(points.map(({ workloadFactor }) => workloadFactor)).size !== 1) return undefined;
  const figure = prefers === 'tail' ? 'worst5Mean' : 'mean';
  const most = Math.max(...points.map(({ served }) => served));
  const rivals = points.filter(({ served }) => served === most);
  const plain = rivals.find(isPlain);
  const lowest = rivals.reduce((best, one) =>
    one.simulated[figure] < best.simulated[figure] ? one : best,
  );
  const chosen = plain && !clearlyBeats(lowest, plain, figure) ? plain : lowest;

  const fewer = points.length - rivals.length;
  const sentences = [
    verdict(chosen, plain, figure, rivals.length),
    ...(fewer > 0 ? [`That leaves aside ${counted(fewer, 'plan')} serving fewer calls.`] : []),
    ...assumptions(chosen),
  ];
  return { position: points.indexOf(chosen), sentence: sentences.join(' ') };
}

function isPlain({ model, objective }: StudyCase): boolean {
  return model === 'deterministic' && objective === 'planned';
}

/** The errors are added as if independent. The cases share their draws, so that errs towards caution. */
function clearlyBeats(one: ComparedCase, other: ComparedCase, figure: Figure): boolean {
  const [own, others] = [one.simulated, other.simulated];
  const noise = Math.hypot(own.standardErrors[figure], others.standardErrors[figure]);
  // Without any spread the errors are 0, and a difference in rounding must not decide.
  return others[figure] - own[figure] > Math.max(CLEAR_GAIN * noise, 1e-9 * others[figure]);
}

function verdict(
  chosen: ComparedCase,
  plain: ComparedCase | undefined,
  figure: Figure,
  rivals: number,
): string {
  const choice = `Choose ${settingWords(chosen)}`;
  const { mean, worst5Mean } = chosen.simulated;
  if (isRiskUnknown(chosen)) return `${choice}: it costs ${whole(mean)} if nothing goes wrong.`;
  const costs = `${choice}: it costs ${whole(mean)} on average and ${whole(worst5Mean)} in a bad week (the worst 5%)`;
  if (!plain || rivals === 1) return `${costs}.`;
  if (chosen === plain) {
    const where = figure === 'mean' ? 'on average' : 'in a bad week';
    return `${costs}, and no other plan is cheaper ${where} by more than the noise of the draws.`;
  }
  const against = (own: Figure): string => change(chosen.simulated[own], plain.simulated[own]);
  return `${costs}, against the deterministic plan's ${against('mean')} and ${against('worst5Mean')}.`;
}

function isRiskUnknown({ varies }: SimulatedFigures): boolean {
  return !varies.craneRates && !varies.arrivals;
}

function assumptions(chosen: SimulatedFigures): string[] {
  if (isRiskUnknown(chosen)) {
    return [
      'The risk is unknown: state a deviation of the crane rate, or the punctuality of ships.',
    ];
  }
  if (!chosen.varies.arrivals) return ['Every ship is taken to be on time.'];
  return chosen.varies.craneRates ? [] : ['Cranes are taken to work at their mean rate.'];
}

function settingWords({ model, confidence, objective }: StudyCase): string {
  const goal = `"${OBJECTIVE_WORDS[objective]}"`;
  if (model === 'deterministic') return goal;
  const rate = `the ${model} model at confidence ${confidence}`;
  return objective === 'planned' ? rate : `${goal} under ${rate}`;
}

/** `1,000 (12% saved)`: the other plan's cost, and what the choice does to it. */
function change(own: number, other: number): string {
  const percent = other > 0 ? Number(((100 * (other - own)) / other).toFixed(1)) : 0;
  if (percent === 0) return whole(other);
  return `${whole(other)} (${Math.abs(percent)}% ${percent > 0 ? 'saved' : 'added'})`;
}

function whole(cost: number): string {
  return Math.round(cost).toLocaleString('en-US');
}
