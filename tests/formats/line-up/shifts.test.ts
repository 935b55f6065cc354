import { clockOf } from '../../../src/formats/export/local-time';
import { shiftsWithin } from '../../../src/formats/line-up/shifts';

function turns(starts: string[], zone: string, from: string, to: string) {
  const clock = clockOf(zone);
  const shifts = starts.map((start) => ({ name: start, start }));
  return shiftsWithin(shifts, { from: Date.parse(from), to: Date.parse(to) }, clock).map(
    (turn) =>
      `${turn.name} ${clock.format(turn.from).slice(8)} ${(turn.to - turn.from) / 3_600_000} h`,
  );
}

test('a night shift is an hour shorter or longer across a clock change', () => {
  const starts = ['06:00', '22:00'];
  expect(turns(starts, 'Europe/Madrid', '2026-03-29T00:00Z', '2026-03-29T05:00Z')).toEqual([
    '22:00 28T22:00:00+01:00 7 h',
    '06:00 29T06:00:00+02:00 16 h',
  ]);
  expect(turns(starts, 'Europe/Madrid', '2026-10-25T00:00Z', '2026-10-25T05:00Z')).toEqual([
    '22:00 24T22:00:00+02:00 9 h',
  ]);
});

test('a start that the clocks skip or repeat leaves no gap and no overlap', () => {
  expect(
    turns(['02:30', '03:00'], 'Europe/Madrid', '2026-03-29T00:00Z', '2026-03-29T05:00Z'),
  ).toEqual(['03:00 28T03:00:00+01:00 23 h', '03:00 29T03:00:00+02:00 23.5 h']);
  expect(turns(['02:30'], 'Europe/Madrid', '2026-10-25T00:00Z', '2026-10-25T05:00Z')).toEqual([
    '02:30 24T02:30:00+02:00 24 h',
    '02:30 25T02:30:00+02:00 25 h',
  ]);
});

test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])(
  'a single shift lasts a day in %s',
  (zone) => {
    const found = turns(['23:59'], zone, '2026-06-01T00:00Z', '2026-06-03T00:00Z');
    expect(found.map((turn) => turn.slice(-4))).toEqual(['24 h', '24 h', '24 h']);
  },
);
