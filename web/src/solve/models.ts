import type { RateModel } from '../generated/graphql';
import { percent } from '../ui/number-words';

/** The rate models in a planner's words, from the least cautious to the most. */
export const MODELS: Record<RateModel, { name: string; meaning: string }> = {
  DETERMINISTIC: {
    name: 'An average day',
    meaning: 'Cranes work at their average rate, with no blanket slack for a slow day.',
  },
  STOCHASTIC: {
    name: 'Ordinary variation',
    meaning: 'Leaves slack for a rate that varies along a bell curve.',
  },
  UNIMODAL: {
    name: 'Cautious',
    meaning: 'Leaves slack for any spread of rates that has one typical value.',
  },
  ROBUST: {
    name: 'Most cautious',
    meaning: 'Leaves slack for any spread of rates at all, with the same average and deviation.',
  },
};

export const MODEL_ORDER = Object.keys(MODELS) as RateModel[];

export function describeModel(model: RateModel, confidence: number): string {
  const { name } = MODELS[model];
  return model === 'DETERMINISTIC' ? name : `${name}, ${percent(confidence)} sure`;
}
