import { readTideFile, type TideOptions } from '../../../src/formats/tides/read-tide';

const read = (lines: string[], options: TideOptions = {}) =>
  readTideFile(Buffer.from(lines.join('\n')), { timeZone: 'UTC', ...options });

function heightsAt(times: string[], ...given: Parameters<typeof read>) {
  const { tide, doubts, faults, gaps } = read(...given);
  expect([...doubts, ...faults, ...gaps]).toEqual([]);
  const byTime = new Map(tide.map(({ time, height }) => [Date.parse(time), height]));
  return times.map((time) => byTime.get(Date.parse(`2026-07-13T${time}Z`)));
}

// The layouts are real ones, and the figures are invented.
test.each<[string, string[], TideOptions?]>([
  [
    'high and low water side by side',
    [
      'Date,HW Time,HW (m),LW Time,LW (m)',
      '13/07/2026,00:12,6.1,06:31,1.1',
      '13/07/2026,12:41,6.3,18:52,0.9',
    ],
  ],
  [
    'time and height in one cell',
    ['Date,1st,2nd,3rd,4th', '2026-07-13,00:12 6.1m,06:31 1.1m,12:41 6.3m,18:52 0.9m'],
  ],
  [
    'AM and PM apart',
    [
      'Date,Time,,Height (m)',
      '2026-07-13,12:12,AM,6.1',
      '2026-07-13,6:31,AM,1.1',
      '2026-07-13,12:41,PM,6.3',
      '2026-07-13,6:52,PM,0.9',
    ],
  ],
  [
    'times that lost their zeros',
    [
      'Date,Time,Height (m)',
      '2026-07-13,12,6.1',
      '2026-07-13,631,1.1',
      '2026-07-13,1241,6.3',
      '2026-07-13,1852,0.9',
    ],
  ],
  [
    'unheaded parts of a date',
    ['Tidal heights in metres.', '13,Mo,7,2026,00:12,6.1,06:31,1.1,12:41,6.3,18:52,0.9'],
  ],
  [
    'fields ended by #',
    [
      'VB1#H#13. 7.2026# 1:12# 6.10 #',
      'VB1#N#13. 7.2026# 7:31# 1.10 #',
      'VB1#H#13. 7.2026#13:41# 6.30 #',
      'VB1#N#13. 7.2026#19:52# 0.90 #',
    ],
    { unit: 'm', timeZone: 'UTC+1' },
  ],
])('high and low waters with %s', (_name, lines, options = {}) => {
  expect(heightsAt(['00:12', '06:31', '12:41', '18:52'], lines, options)).toEqual([
    6.1, 1.1, 6.3, 0.9,
  ]);
});

test.each<[string, string[], TideOptions?]>([
  ['whole hours', ['Date,Hour,Height (m)', '2026-07-13,6,1.2', '2026-07-13,7,1.5']],
  [
    'decimal hours',
    ['Date,Hour,Height (m)', '2026-07-13,6.00,1.2', '2026-07-13,6.75,1.4', '2026-07-13,7.00,1.5'],
  ],
  [
    'an hour without minutes',
    ['Fecha (GMT)\tNivel (cm)', '2026 07 13 06\t120', '2026 07 13 07\t150'],
  ],
  [
    'a column of units',
    ['time,value,unit', '2026-07-13 06:00,120,cm', '2026-07-13 07:00,150,cm'],
    { unit: 'm' },
  ],
  [
    'a footnote',
    [
      'Time,Height',
      '2026-07-13 08:00,120',
      '2026-07-13 09:00,150',
      'Heights in cm. Times are UTC+2',
    ],
  ],
  [
    'a column of sources',
    ['# Unité : m', '# Date;Valeur;Source', '13/07/2026 06:00;1.2;4', '13/07/2026 07:00;1.5;2'],
  ],
  [
    'GMT/BST',
    ['Time (GMT/BST),Height (m)', '2026-07-13 07:00,1.2', '2026-07-13 08:00,1.5'],
    { timeZone: 'Europe/London' },
  ],
  [
    'an offset with a fraction',
    ['Time (UTC+5.5),Height (m)', '2026-07-13 11:30,1.2', '2026-07-13 12:30,1.5'],
  ],
  [
    'the Admiralty’s sign',
    ['TIME ZONE -0100', 'Time,Height (m)', '2026-07-13 07:00,1.2', '2026-07-13 08:00,1.5'],
    { timeZone: 'Europe/Paris' },
  ],
])('readings with %s', (_name, lines, options = {}) => {
  expect(heightsAt(['06:00', '07:00'], lines, options)).toEqual([1.2, 1.5]);
});

test('a height in brackets or with a trailing minus is negative', () => {
  const lines = ['Time,Height (m)', '2026-07-13 06:00,(0.12)', '2026-07-13 07:00,0.05-'];
  expect(heightsAt(['06:00', '07:00'], lines)).toEqual([-0.12, -0.05]);
});

test('high waters alone are not joined over the ebb', () => {
  const highs = ['13 03:12,5.2', '13 15:41,5.5', '14 04:02,5.1', '14 16:31,5.4'];
  const { tide, doubts } = read(['Time,Height (m)', ...highs.map((row) => `2026-07-${row}`)]);
  expect({ tide, doubts }).toMatchObject({ tide: [], doubts: [{ option: 'kind' }] });
});

test('two stations are not mixed', () => {
  const lines = ['Station,Time,Height (m)', 'A,2026-07-13 06:00,1.2', 'B,2026-07-13 06:30,3.2'];
  expect(() => read(lines)).toThrow(
    'Column "Station" names "A", "B". Keep the rows of one station.',
  );
});
