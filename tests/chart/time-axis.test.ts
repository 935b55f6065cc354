import { timeTicks } from '../../src/chart/time-axis';
import { zoneLabel } from '../../src/chart/time-words';

const range = (from: string, to: string) => ({ from: Date.parse(from), to: Date.parse(to) });
const labels = (ticks: { label: string }[]) => ticks.map(({ label }) => label);

test('days start at midnight in the terminal, not in UTC', () => {
  const { major } = timeTicks(range('2023-02-01T00:00Z', '2023-02-02T00:00Z'), 'Asia/Kolkata', 900);
  expect(major).toEqual([
    { time: Date.parse('2023-02-01T00:00+05:30'), label: 'Wed 1 Feb' },
    { time: Date.parse('2023-02-02T00:00+05:30'), label: 'Thu 2 Feb' },
  ]);
});

test('the hour that the clocks skip has no tick, and both offsets are named', () => {
  const night = range('2024-03-31T00:00+01:00', '2024-03-31T06:00+02:00');
  const { minor } = timeTicks(night, 'Europe/Madrid', 900);
  expect(labels(minor).slice(0, 4)).toEqual(['00:00', '01:00', '03:00', '04:00']);
  expect(zoneLabel('Europe/Madrid', night.from, night.to)).toBe(
    'Europe/Madrid (UTC+1, then UTC+2)',
  );
});

test('a month is labelled by its days', () => {
  const { major, minor } = timeTicks(range('2023-02-01T00:00Z', '2023-03-02T00:00Z'), 'UTC', 900);
  expect(labels(major)).toEqual(['February 2023', 'March 2023']);
  expect(labels(minor).slice(-3)).toEqual(['27', '28', '1']);
});
