import { Precision } from '../../../src/solver/search/precision';

test('a bound is rounded up to the cost unit, but not for rounding error', () => {
  const precision = new Precision(0.25);
  expect(precision.roundUp(100.01)).toBe(100.25);
  expect(precision.roundUp(100 + 1e-12)).toBe(100);
});

test('without a unit, a bound is only lowered', () => {
  expect(new Precision(0).roundUp(100.01)).toBeLessThan(100.01);
});

test('an objective that penalties have made huge resolves no small cost', () => {
  expect(new Precision(1).resolves(1e9, 500)).toBe(true);
  expect(new Precision(1).resolves(1e15, 500)).toBe(false);
});
