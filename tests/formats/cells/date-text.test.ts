import { parseDateText, parseTimeText } from '../../../src/formats/cells/date-text';

const MINUTES = 60_000;

test.each([
  '2026-03-25 14:05',
  '2026-03-25T14:05:00.000',
  '2026/3/25 2:05 PM',
  '25/03/2026 14:05',
  '3/25/26 2:05:00 p.m.',
  '25.03.2026 14.05',
  '25.03.2026, 14:05 Uhr',
  '25-03-2026 14h05',
  '25/03/2026 1405 hrs',
  '25 Mar 2026 14:05',
  '25-MAR-26 1405',
  '25MAR2026 14:05',
  'March 25th, 2026 at 2:05pm',
  'Wed, 25 Mar 2026 14:05',
  'Wed 25/03/2026 14:05',
  'mercredi 25 mars 2026 14:05',
  '25 de marzo de 2026 14:05',
  '25. März 2026 14:05',
  '14:05 25/03/2026',
  '202603251405',
  '20260325T140500',
  '2026年3月25日 14:05',
  '２０２６-０３-２５ １４:０５',
  '46106.58681',
  '46106,586806',
  46106.586805555555,
])('%s is five past two on 25 March 2026', (text) => {
  const { readings, time } = parseDateText(text)!;
  expect(readings.fixed ?? readings.dmy ?? readings.mdy).toEqual({ year: 2026, month: 3, day: 25 });
  expect(time).toEqual({ millis: 845 * MINUTES });
});

test.each([
  ['2026-03-25T14:05Z', 'Z'],
  ['2026-03-25T14:05:00-03:30', '-03:30'],
  ['25/03/2026 14:05 UTC+8', 'UTC+8'],
  ['03/25/2026 2:05 PM EDT', 'EDT'],
])('%s keeps its zone', (text, zone) => {
  expect(parseDateText(text)?.time).toEqual({ millis: 845 * MINUTES, zone });
});

test.each([
  '2026-02-30',
  '31/04/2026',
  '2026-03-25 25:00',
  '12.4',
  '9324875',
  '634W',
  'May',
  'MARS 2 GO',
])('%s is no date', (text) => {
  expect(parseDateText(text)).toBeUndefined();
});

test.each([
  ['12:16 AM', 16],
  ['12:16 PM', 736],
  ['24:00', 1440],
  ['0630', 390],
  [630, 390],
  ['6 pm', 1080],
  [0.25, 360],
])('the time %s is minute %d of the day', (text, minutes) => {
  expect(parseTimeText(text)?.millis).toBe(minutes * MINUTES);
});
