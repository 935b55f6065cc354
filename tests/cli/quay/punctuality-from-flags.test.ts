import { assumedAsOf, withPunctuality } from '../../../src/cli/quay/punctuality-from-flags';
import type { QuayFlags } from '../../../src/cli/quay/quay-flags';
import { at, smallTerminal } from '../../solver/small-terminal';

const problem = smallTerminal();

test('rows go to the terminal or their carrier, in order of days ahead', () => {
  const punctuality = [
    '0.5,late-hours=24,days-ahead=6',
    '1',
    '0.7, late-hours=9, carrier=Hapag Lloyd',
  ];
  expect(withPunctuality(problem.terminal, { punctuality, graceMinutes: 0 })).toEqual({
    ...problem.terminal,
    graceMinutes: 0,
    punctuality: [
      { daysAhead: 0, onTime: 1, meanLateHours: 0 },
      { daysAhead: 6, onTime: 0.5, meanLateHours: 24 },
    ],
    carrierPunctuality: [
      { carrier: 'Hapag Lloyd', punctuality: [{ daysAhead: 0, onTime: 0.7, meanLateHours: 9 }] },
    ],
  });
});

test.each<[QuayFlags, string]>([
  [
    { punctuality: ['70,late-hours=9'] },
    '"70,late-hours=9": the chance to be on time must be at most 1',
  ],
  [{ punctuality: ['0.7'] }, '--punctuality "0.7": late-hours is missing'],
  [{ punctuality: ['0.7,late-hour=9'] }, 'did you mean "late-hours"?'],
  [{ punctuality: ['1', '0.7,late-hours=9'] }, 'another one already holds for days-ahead=0'],
  [{ punctuality: ['1'], graceMinutes: -5 }, '--grace-minutes must be at least 0: -5'],
  [{ graceMinutes: 60 }, 'give --punctuality'],
  [{ asOf: '2030-01-01' }, 'give --punctuality'],
])('%j is refused', (flags, message) => {
  expect(() => withPunctuality(problem.terminal, flags)).toThrow(message);
});

test('days ahead count from now, or from the start for a list of the past, and a warning says so', () => {
  const start = Date.parse(at(0));
  const warnings: string[] = [];
  const asOf = (hours: number) =>
    assumedAsOf(problem, { start, now: Date.parse(at(hours)) }, warnings);
  expect([asOf(-48), asOf(1), asOf(3)]).toEqual([at(-48), at(1), at(0)].map(Date.parse));
  expect(warnings[0]).toContain('known at 2029-12-30 00:00');
});
