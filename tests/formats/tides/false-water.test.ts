import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTideFile, type TideOptions } from '../../../src/formats/tides/read-tide';
import { tideWarnings } from '../../../src/formats/tides/tide-check';
import { Channel } from '../../../src/solver/rules/tide';
import { fixture } from '../saving';

const HOUR = 3_600_000;
const START = Date.UTC(2026, 2, 2);

const read = (file: string[] | Buffer, options?: TideOptions) =>
  readTideFile(Array.isArray(file) ? Buffer.from(file.join('\n')) : file, options);
const tideAt = ({ tide }: ReturnType<typeof read>, time: string) =>
  new Channel({ tide }).tideAt(Date.parse(time));
const stamp = (hours: number) => new Date(START + hours * HOUR).toJSON().slice(0, 16);
const wave = (hours: number, mean = 2.5, amplitude = 2, period = 12.42) =>
  mean + amplitude * Math.cos((2 * Math.PI * hours) / period);
const hourly = (height: (hour: number) => number, count = 72) =>
  Array.from({ length: count }, (_, hour) => height(hour));
const table = (heights: (number | string)[], unit = 'm', step = 1) => [
  `Time (UTC);Height (${unit})`,
  ...heights.map(
    (height, at) =>
      `${stamp(at * step)};${typeof height === 'number' ? height.toFixed(2) : height}`,
  ),
];

describe('high waters alone', () => {
  test.each<TideOptions>([{}, { kind: 'high-low' }])('are never joined (%j)', (options) => {
    const file = read(fixture('tide-highs-only-labelled.csv'), options);
    expect([file.tide.length, tideAt(file, '2026-03-02T06:15Z')]).toEqual([5, undefined]);
    expect(file.warnings).toEqual([expect.stringMatching(/only high waters.*unknown between/)]);
  });

  const highs = [4.5, 4.7, 4.6, 4.8, 4.7, 4.9];
  const marked = (mark: string) =>
    table(highs, 'm', 12.42).map((line, at) => `${line};${at ? mark : 'Type'}`);
  test.each<[string, string[]]>([
    ...['HW', 'Pleamar', 'PM', '満潮', '고조', 'Vloed'].map((mark): [string, string[]] => [
      mark,
      marked(mark),
    ]),
    ['no marks', table(highs, 'm', 12.42)],
    ['a mixed tide', table([2.1, 1.1, 2.0, 1.0, 1.9, 1.1], 'm', 12.42)],
    [
      'only a heading to tell',
      table([0.3, 0.9, 0.25, 0.95], 'm', 12.42).with(0, 'Time (UTC);HW (m)'),
    ],
    ['one a day', table(highs, 'm', 23.9)],
    ['two only', table([4.5, 4.7], 'm', 12.42)],
    [
      'two to a row',
      [
        'Date,HW time (UTC),HW (m),HW time (UTC),HW (m)',
        '2026-03-02,00:00,4.5,12:25,4.7',
        '2026-03-03,00:50,4.6,13:16,4.8',
      ],
    ],
  ])('nor with %s', (_, lines) => {
    const file = read(lines, { kind: 'high-low' });
    expect(tideAt(file, '2026-03-02T06:15Z')).toBeUndefined();
    expect(file.gaps).toHaveLength(file.tide.length - 1);
    expect(file.warnings.join()).toContain('unknown');
  });

  test('nor are the days on which an unmarked table lacks its lows', () => {
    const turns = [4.5, 0.5, 4.6, 0.4, 4.7, '', 4.3, '', 4.8, 0.5, 4.4, 0.6, 4.5];
    const { gaps } = read(table(turns, 'm', 6.2));
    expect(gaps.map(({ from }) => from)).toEqual([24.8, 37.2].map((at) => `${stamp(at)}:00Z`));
  });

  test('but a tide that comes once a day is, if it is plain or the option says so', () => {
    expect(read(table([3.5, 0.4, 3.4, 0.5, 3.2], 'm', 12.4)).gaps).toEqual([]);
    const neaps = table([2.4, 1.4, 2.3, 1.5, 2.2], 'm', 12.4);
    expect(read(neaps).doubts).toMatchObject([{ choices: ['readings', 'diurnal'] }]);
    expect(read(neaps, { kind: 'diurnal' })).toMatchObject({ kind: 'high-low', gaps: [] });
  });
});

describe('markers for no value', () => {
  test('give no reading, and their rows are named', () => {
    const file = read(fixture('tide-marker-9.999-m.csv'));
    expect([file.tide.length, tideAt(file, '2026-03-02T06:00Z')]).toEqual([45, undefined]);
    expect(file.warnings[0]).toContain('"9.999" in rows 7 to 9');
  });

  const PER_METRE = { m: 1, cm: 100, mm: 1000, ft: 3.28 };
  const MARKERS = [
    '9.999',
    '99.9',
    '99.99',
    '999',
    '999.9',
    '-999',
    '9999',
    '-99',
    '99999',
    '-9.99',
  ];
  test.each(Object.entries(PER_METRE))('in %s, alone, in a run or at an end', (unit, scale) => {
    for (const marker of [...MARKERS, '32767', '1e30']) {
      // Away from the hours at which the water really stands about that high.
      const hour = Number(marker) / scale > 2.5 ? 18 : 24;
      for (const hours of [[hour], [hour, hour + 1, hour + 2], hour === 18 ? [68] : [0]]) {
        const heights = hourly((at) => scale * wave(at), 69);
        const lines = table(
          heights.map((height, at) => (hours.includes(at) ? marker : height)),
          unit,
        );
        const { tide, faults, doubts } = read(lines, { decimalMark: 'point' });
        const lost = [...heights.keys()].filter(
          (at) => !tide.some(({ time }) => time.startsWith(stamp(at))),
        );
        expect({ marker, lost, faults, doubts }).toEqual({
          marker,
          lost: hours,
          faults: [],
          doubts: [],
        });
      }
    }
  });

  test.each<[string, number[], string, number?]>([
    ['a spike within the range', [6], '4.1'],
    ['a zero at high water', [25], '0'],
    ['zeros over high water', [24, 25, 26], '0'],
    ['an unusual marker for half the table', hourly((at) => at + 20, 36), '8.5'],
    ['a marker within a great range', [5, 6, 7], '9.999', 3],
  ])('so does %s', (_, hours, value, scale = 1) => {
    const heights = hourly((at) => scale * wave(at));
    const { tide } = read(
      table(heights.map((height, at) => (hours.includes(at) ? value : height))),
    );
    expect(tide.map(({ time }) => (Date.parse(time) - START) / HOUR)).toEqual(
      [...heights.keys()].filter((at) => !hours.includes(at)),
    );
  });

  test.each([1, 2.6])('one in place of a low water leaves the ebb unknown (%d)', (scale) => {
    const turns = [4.5, 0.5, 4.6, 0.4, 4.7, 0.3, 4.4, 0.6, 4.5].map((height) => scale * height);
    const file = read(table(turns.with(3, 9.99), 'm', 6.2));
    expect(file.gaps).toEqual([{ from: `${stamp(12.4)}:00Z`, to: `${stamp(24.8)}:00Z` }]);
  });

  test.each<[string, number[]]>([
    ['a true 9.99 at the top of a tide', hourly((at) => wave(at, 5.49, 4.5))],
    [
      'a storm surge',
      hourly((at) => wave(at, 0.5, 0.3) + 1.6 * Math.exp(-(((at - 200) / 5) ** 2)), 400),
    ],
    ['a steep flood', hourly((at) => wave(at, 7, 5.5) + wave(at + 1.5, 0, 1.2, 6.21))],
    ['a gauge that dries', hourly((at) => Math.max(1.5, wave(at, 3, 3)))],
    [
      'a stand of the tide',
      hourly((at) => Math.round(10 * (wave(at) + wave(at + 3.1, 0, 0.5, 6.21))) / 10),
    ],
  ])('%s is kept whole', (_, heights) => {
    const { tide, warnings } = read(table(heights));
    expect([tide.length, warnings]).toEqual([heights.length, []]);
  });

  test('the peak of a surge that falls away at once is kept', () => {
    const heights = hourly((at) => wave(at, 1, 0.8), 200).toSpliced(
      122,
      5,
      1.7,
      2.1,
      2.5,
      2.9,
      1.3,
    );
    expect(read(table(heights)).tide).toHaveLength(200);
  });

  test('a table of nothing else is refused', () => {
    expect(() => read(table(['9.999', '9.999']))).toThrow(/no readings.*rows 2, 3/);
  });

  test('many impossible heights are faults, since the unit must be wrong', () => {
    expect(read(table([15, 60, 150, 260, 350])).faults).toHaveLength(4);
  });
});

describe('the zone in a title', () => {
  const london = { timeZone: 'Europe/London' };
  const first = (title: string, options: TideOptions, separator = ',') => {
    const rows = ['14/07/2026,11:02,8.80', '14/07/2026,17:31,1.60'];
    const lines = [title, ...rows.map((row) => row.replaceAll(',', separator))];
    const { tide, doubts } = read(lines, { unit: 'm', ...options });
    return doubts[0]?.option ?? new Date(tide[0].time).toJSON().slice(11, 16);
  };

  test('GMT/BST is local time', () => {
    const file = read(fixture('tide-title-gmt-bst.txt'), london);
    expect(tideAt(file, '2026-07-14T10:02Z')).toBe(8.8);
  });

  test.each([
    ['Times are GMT in winter and BST in summer', 'Europe/London', '10:02'],
    ['Times GMT or BST', 'Europe/London', '10:02'],
    ['Times are GMT in winter\nand BST in summer', 'Europe/London', '10:02'],
    ['Time zone: GMT\nTimes have been adjusted for BST', 'Europe/London', '10:02'],
    ['Times are Greenwich Mean Time or British Summer Time', 'Europe/London', '10:02'],
    ['Times: GMT (BST when in effect) - not for navigation', 'Europe/London', '10:02'],
    ['Times in UTC/IST', 'Europe/Dublin', '10:02'],
    ['Zeiten in MEZ bzw. MESZ', 'Europe/Berlin', '09:02'],
    ['Heures UTC+1 en hiver, UTC+2 en été', 'Europe/Paris', '09:02'],
    ['Time zone UTC+1/+2', 'Europe/Paris', '09:02'],
    ['Times are EST or EDT', 'America/New_York', '15:02'],
    ['Times are Pacific Standard Time or Pacific Daylight Time', 'America/Vancouver', '18:02'],
    [
      'Times are local standard time (UTC +00:00) or daylight savings time (UTC +01:00) when in effect',
      'Europe/London',
      '10:02',
    ],
    [
      'TIME ZONE UT(GMT). For Summer Time add ONE hour in non-shaded areas',
      'Europe/London',
      '11:02',
    ],
    ['Times are GMT add one hour for BST', 'Europe/London', '11:02'],
    ['All times GMT, not adjusted for BST', 'Europe/London', '11:02'],
    ['Times are BST, not GMT', 'Europe/London', '10:02'],
    ['Times are BST (UTC+1)', 'Europe/London', '10:02'],
    ['Times are UTC; subtract 5 hours for EST', 'America/New_York', '11:02'],
    ['Times are UTC. Add 8 hours for local time', 'Asia/Shanghai', '11:02'],
    ['Local times, not adjusted for daylight saving', 'America/New_York', '16:02'],
    ['Zeiten in MEZ, Sommerzeit nicht berücksichtigt', 'Europe/Berlin', '10:02'],
    ['Times are local time (UTC+8)', 'Europe/London', '03:02'],
  ])('%j, in %s', (title, timeZone, utc) => {
    for (const separator of [',', '  ']) {
      expect([separator, first(title, { timeZone }, separator)]).toEqual([separator, utc]);
    }
  });

  test.each([
    'Times in UTC or local time',
    'Times are GMT\nSummer time begins on 29 March',
    'Time zone: UTC\nTime zone: UTC+8',
  ])('%j is asked about, though the terminal’s zone is known', (title) => {
    expect(first(title, { localZone: 'Europe/London' })).toBe('timeZone');
    expect(first(title, { timeZone: 'UTC+1' })).toBe('10:02');
  });

  test('a zone that does not follow the clocks named is asked about', () => {
    expect(first('Times are GMT/BST', { timeZone: 'UTC' })).toBe('timeZone');
  });
});

describe('a series that is not like a tide', () => {
  const warnings = (heights: number[]) =>
    tideWarnings(
      heights.map((height, at) => ({ time: START + at * HOUR, height })),
      String,
    ).join();

  test.each<[string, number[]]>([
    ['range is 22', hourly((at) => wave(at, 8.5, 11))],
    ['range is only', hourly((at) => wave(at) / 100)],
    ['never falls below', hourly((at) => wave(at, 4.6, 0.3))],
    ['far below chart datum', hourly((at) => wave(at, -4))],
    ['too fast', hourly((at) => wave(at, 8, 8, 7))],
    ['turns about every 2 hours', hourly((at) => wave(at, 2.5, 2, 4))],
    ['turns about every 36 hours', hourly((at) => wave(at, 2.5, 2, 72), 300)],
    ['without turning', hourly((at) => at / 20)],
    ['9.999 m at', hourly((at) => (at === 6 ? 9.999 : wave(at)))],
  ])('is warned of: %s', (words, heights) => {
    expect(warnings(heights)).toContain(words);
  });

  test('also in a file, while real tides are not', () => {
    expect(read(table(hourly((at) => at / 20))).warnings.join()).toContain('not like a tide');
    expect(warnings(hourly((at) => wave(at, 2, 1.5, 24.8)))).toBe('');
    const example = read(readFileSync(join(__dirname, '../../../examples/tide.csv')));
    expect(example.warnings.join()).not.toContain('not like a tide');
  });
});

describe('hours with a fraction', () => {
  const hours = (cells: string[], options?: TideOptions) => {
    const lines = ['Date,Hour (UTC),Height (m)', ...cells.map((cell) => `2026-03-02,${cell},1`)];
    const { tide, doubts, warnings } = read(lines, options);
    return (
      doubts[0]?.option ?? [
        ...tide.map(({ time }) => time.slice(11, 16)),
        /decimal hours/.test(warnings.join()),
      ]
    );
  };

  test('are settled by an even beat, asked about, or read as minutes with a warning', () => {
    expect(hours(['6.00', '6.50', '7.00'])).toEqual(['06:00', '06:30', '07:00', false]);
    expect(hours(['6', '6.3', '7'])).toEqual(['06:00', '06:30', '07:00', false]);
    expect(hours(['6.25', '7.5', '8.1'])).toBe('hourFractions');
    expect(hours(['6.25', '7.42'])).toEqual(['06:25', '07:42', true]);
    expect(hours(['6.25', '7.42'], { hourFractions: 'decimal' })).toEqual([
      '06:15',
      '07:25',
      false,
    ]);
  });
});
