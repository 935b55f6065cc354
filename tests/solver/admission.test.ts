import { assertSolvable } from '../../src/solver/admission';
import type { Problem } from '../../src/solver/problem';
import { at, smallCall, smallTerminal } from './small-terminal';

function refusal(change: (problem: Problem) => unknown, options = {}) {
  const problem = smallTerminal();
  change(problem);
  try {
    assertSolvable(problem, options);
  } catch (error: any) {
    return `${error.code} ${error.message}`;
  }
}

test('a confidence that leaves no rate is refused, naming the highest that works', () => {
  expect(refusal(() => {}, { model: 'robust', confidence: 0.97 })).toMatch(
    /^BAD_INPUT confidence 0.97 leaves no crane rate.* works is 0.9615$/,
  );
  expect(refusal(() => {}, { model: 'robust', confidence: 0.9615 })).toBeUndefined();
});

test("a call's own confidence is judged by itself", () => {
  expect(refusal(({ calls }) => (calls[1].confidence = 0.99), { model: 'robust' })).toMatch(
    /^BAD_INPUT calls\[1\] at confidence 0.99/,
  );
});

test('a profile that does not divide into the slots is refused by name', () => {
  const profiles = [{ name: 'Quick start', cranes: [4, 2], slotMinutes: 30 as const }];
  expect(refusal(({ terminal }) => (terminal.profiles = profiles))).toMatch(
    /terminal.profiles\[0\] \("Quick start"\) is written for 30-minute slots/,
  );
});

test('so is the profile of a vessel alongside', () => {
  const alongside = { berth: 'North', since: at(0), cranes: [4, 2], slotMinutes: 30 as const };
  expect(refusal(({ calls }) => (calls[1].alongside = alongside))).toMatch(
    /calls\[1\].alongside is written for 30-minute slots/,
  );
});

test.each<[string, (problem: Problem) => unknown]>([
  ['slots, and the limit is 40,000', ({ horizon }) => (horizon.end = '3030-01-01T00:00:00Z')],
  [
    'calls, and the limit is 5,000',
    (problem) => (problem.calls = Array.from({ length: 5001 }, (_, at) => smallCall(`C${at}`))),
  ],
  [
    'profiles, and the limit is 4,000',
    ({ horizon, calls }) => {
      horizon.end = '2034-01-01T00:00:00Z';
      calls[0].workload = 1e6;
    },
  ],
])('a problem with too many %s is refused', (limit, change) => {
  expect(refusal(change)).toMatch(new RegExp(`^LIMIT_EXCEEDED .*${limit}`));
});
