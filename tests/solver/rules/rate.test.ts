import { highestConfidence, plannedRate, safetyFactor } from '../../../src/solver/rules/rate';

const rate = { mean: 50, stdDev: 10 };

test.each([
  ['deterministic', 0.95, 50],
  ['stochastic', 0.5, 50],
  ['stochastic', 0.8, 41.584],
  ['stochastic', 0.95, 33.551],
  ['robust', 0.8, 30],
  ['robust', 0.95, 6.411],
  ['unimodal', 0.8, 37.753],
  ['unimodal', 0.95, 21.913],
] as const)('the %s model at confidence %d plans for %d an hour', (model, confidence, planned) => {
  expect(plannedRate(rate, model, confidence)).toBeCloseTo(planned, 3);
});

test('the normal quantile is right far into the tail', () => {
  expect(safetyFactor('stochastic', 0.975)).toBeCloseTo(1.959963984540054, 12);
  expect(safetyFactor('stochastic', 0.999999)).toBeCloseTo(4.753424308822899, 8);
});

test('the highest confidence is the last that leaves a rate', () => {
  expect(highestConfidence(rate, 'robust')).toBe(0.9615);
  expect(highestConfidence({ mean: 10, stdDev: 10 }, 'robust')).toBeUndefined();
});
