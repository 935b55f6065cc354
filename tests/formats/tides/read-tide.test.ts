import { readTideFile, type TideOptions } from '../../../src/formats/tides/read-tide';
import { refusalOf, workbook } from '../saving';

const read = (text: string | Buffer, options?: TideOptions) =>
  readTideFile(Buffer.from(text), options);

/** By minute in UTC, such as `07-15 10:00`. */
function heights(...given: Parameters<typeof read>) {
  const file = read(...given);
  expect([...file.doubts, ...file.faults]).toEqual([]);
  return Object.fromEntries(
    file.tide.map(({ time, height }) => [
      new Date(time).toJSON().slice(5, 16).replace('T', ' '),
      height,
    ]),
  );
}

const plain = (...rows: string[]) =>
  ['Time (UTC),Height (m),Type', ...rows.map((row) => `2026-07-${row}`)].join('\n');
const HOURS = Array.from({ length: 24 }, (_, at) => String(at + 1).padStart(2, '0'));
const metresUtc = { unit: 'm', timeZone: 'UTC' } as const;

// The layouts are the offices' own, and the figures are invented.
test.each<[string, string | Buffer, TideOptions]>([
  [
    'NOAA API CSV',
    'Date Time, Water Level, Sigma, O or I (for verified), F, R, L, Quality \n2026-07-15 10:00,1.250,0.003,0,0,0,0,v\n2026-07-15 11:00,1.500,0.004,1,0,0,0,v',
    metresUtc,
  ],
  [
    'NOAA API JSON',
    JSON.stringify({
      metadata: { id: '41234', name: 'Quay', lat: '40.7' },
      data: [
        ['10', '1.250'],
        ['11', '1.500'],
      ].map(([hour, v]) => ({ t: `2026-07-15 ${hour}:00`, v, s: '0.01', f: '0,0,0,0', q: 'p' })),
    }),
    metresUtc,
  ],
  [
    'NOAA water levels',
    '"Date","Time (GMT)","Predicted (m)","Preliminary (m)","Verified (m)"\n"2026/07/15","10:00","1.25","1.4","-"\n"2026/07/15","11:00","1.5","1.6","-"',
    {},
  ],
  [
    'NOAA text in standard time',
    'NOAA/NOS/CO-OPS\nFrom: 20260715 00:00 - 20260715 23:59\nUnits: Metric\nTime Zone: LST\nDatum: MLLW\n\nDate \t\tDay\tTime\tPred\n2026/07/15\tWed\t05:00\t1.25\n2026/07/15\tWed\t06:00\t1.50',
    { timeZone: 'America/New_York' },
  ],
  [
    'Canadian archive',
    'Station_Name,QUAY\nStation_Number,45678\nLatitude_Decimal_Degrees,44.6\nDatum,CD\nTime_zone,AST\nSLEV=Observed Water Level\nObs_date,SLEV(metres)\n2026/07/15 06:00,1.25,\n2026/07/15 07:00,1.5,',
    { timeZone: 'America/Halifax' },
  ],
  [
    'Canadian download',
    'Date,predictions (m),observations (m)\n2026-07-15 07:00 ADT,1.25,1.3\n2026-07-15 08:00 ADT,1.5,',
    {},
  ],
  [
    'Canadian API',
    JSON.stringify(
      [
        ['10', 1.25],
        ['11', 1.5],
      ].map(([hour, value]) => ({
        eventDate: `2026-07-15T${hour}:00:00Z`,
        qcFlagCode: '2',
        value,
        timeSeriesId: 'a1',
        reviewed: false,
      })),
    ),
    { unit: 'm' },
  ],
  [
    'French',
    'Marées du port\nFuseau horaire : UTC+2\nDate;Heure;Hauteur (m);Coefficient\n15/07/2026;12h00;1,25;87\n15/07/2026;13h00;1,50;87',
    {},
  ],
  [
    'German',
    'Datum;Uhrzeit (MEZ);Wasserstand [cm]\n15.07.2026;11:00;125\n15.07.2026;12:00;150',
    {},
  ],
  [
    'Chinese',
    '日期,时间,潮高(厘米)\n2026年7月15日,18:00,125\n2026年7月15日,19:00,150',
    { timeZone: 'Asia/Shanghai' },
  ],
  [
    'unknown headings',
    'Nr,Asema,Vesi,Aika\n1,45678,1.25,2026-07-15 10:00\n2,45678,1.5,2026-07-15 11:00',
    metresUtc,
  ],
  ['no headings', '2026-07-15T10:00Z,1.25\n2026-07-15T11:00Z,1.5', { unit: 'm' }],
  [
    'spaces',
    'Heights in metres. Times are GMT.\nDate        Time   Height\n15 Jul 2026 10:00  1.25\n15 Jul 2026 11:00  1.50',
    {},
  ],
  [
    'a row of units',
    'time,sea_level\nUTC,millimeters\n2026-07-15 10:00,1250\n2026-07-15 11:00,1500',
    {},
  ],
  [
    'a column for each part of the date',
    'Year,Month,Day,Hour,Minute,Level (m)\n2026,7,15,10,0,1.25\n2026,7,15,11,0,1.5',
    { timeZone: 'UTC' },
  ],
  ['the date once a day', 'Date,Time (UTC),Height\n2026-07-15,1000,1.25 m\n,1100,1.5 m', {}],
  ['newest first', plain('15 11:00,1.5', '15 10:00,1.25'), {}],
  [
    'its own output',
    JSON.stringify({
      tide: [
        { time: '2026-07-15T10:00:00Z', height: 1.25 },
        { time: '2026-07-15T11:00:00Z', height: 1.5 },
      ],
      warnings: [],
    }),
    {},
  ],
  [
    'a workbook',
    workbook({
      About: [['Tides']],
      Tide: [
        ['Time', 'Height'],
        [{ serial: 46218 + 10 / 24, format: 'both' }, 1.25],
        [{ serial: 46218 + 11 / 24, format: 'both' }, 1.5],
      ],
    }),
    metresUtc,
  ],
])('%s', (_, file, options) => {
  expect(heights(file, options)).toEqual({ '07-15 10:00': 1.25, '07-15 11:00': 1.5 });
});

test('NOAA’s annual text has uneven tabs, AM and PM, and daylight saving', () => {
  const text = `Units: feet(ft) also in centimeters(cm)\nTime Zone: LST/LDT\nDatum: MLLW\n \nDate \t\tDay\tTime\t\tPred(Ft)\tPred(cm)\tHigh/Low
2026/03/08\tSun\t12:10 AM\t-1.0\t\t-30\t\tL\n2026/03/08\tSun\t07:20 AM\t10.0\t\t305\t\tH\n2026/03/08\tSun\t01:25 PM\t2.0\t\t61\t\tL`;
  expect(read(text).doubts).toMatchObject([
    { option: 'timeZone', message: expect.stringContaining('LST/LDT') },
  ]);
  const options = { timeZone: 'America/Los_Angeles' };
  expect(heights(text, options)).toMatchObject({
    '03-08 08:10': -0.3,
    '03-08 14:20': 3.05,
    '03-08 20:25': 0.61,
  });
  expect(read(text, options).warnings).toContainEqual(expect.stringContaining('above MLLW'));
});

describe('Hong Kong Observatory', () => {
  const day = (month: string, date: string) => [month, date, ...HOURS.map((hour) => `1.${hour}`)];
  const [fields, data] = [
    ['MM', 'DD', ...HOURS],
    [day('12', '31'), day('01', '01')],
  ];
  const options = { year: 2026, unit: 'm', timeZone: 'UTC+8' } as const;

  test('the grid states no year, zone or unit, and all three are asked for at once', () => {
    expect(read(JSON.stringify({ fields, data })).doubts.map(({ option }) => option)).toEqual([
      'year',
      'timeZone',
      'unit',
    ]);
  });

  test.each([JSON.stringify({ fields, data }), [fields, ...data].join('\n')])(
    'hour 24 is the next midnight (%#)',
    (text) => {
      const { tide, gaps } = read(text, options);
      expect([tide.length, gaps]).toEqual([48, []]);
      expect(tide.slice(23, 25)).toEqual([
        { time: '2027-01-01T00:00:00+08:00', height: 1.24 },
        { time: '2027-01-01T01:00:00+08:00', height: 1.01 },
      ]);
    },
  );

  test('highs and lows come several to a row', () => {
    const text =
      'Month,Date,Time,Height(m),Time,Height(m),Time,Height(m),Time,Height(m)\n07,15,0310,0.4,0925,2.5,1550,0.6,2205,1.9\n07,16,0400,0.5,1015,2.4,1640,0.7,,';
    expect(heights(text, options)).toMatchObject({
      '07-14 19:10': 0.4,
      '07-15 14:05': 1.9,
      '07-16 08:40': 0.7,
    });
  });
});

describe('high and low waters', () => {
  test('become a cosine curve that keeps them', () => {
    const curve = heights(plain('15 00:00,0.5,L', '15 06:00,4.5,H', '15 12:20,1,L'));
    expect(curve).toMatchObject({
      '07-15 00:00': 0.5,
      '07-15 02:00': 1.5,
      '07-15 03:00': 2.5,
      '07-15 06:00': 4.5,
      '07-15 12:20': 1,
    });
  });

  test('are known without marks', () => {
    expect(read(plain('15 00:00,0.5', '15 06:10,4.5', '15 12:25,1', '15 18:30,4')).kind).toBe(
      'high-low',
    );
  });

  test.each([
    [
      'one marked turn',
      ['15 00:00,0.5,L', '15 06:10,4.5,H', '15 18:30,4,H', '16 00:45,1,L'],
      '15T18:30',
    ],
    ['two turns', ['15 00:00,0.5,L', '15 06:10,4.5,H', '16 00:45,1,L', '16 07:00,4,H'], '16T00:45'],
    [
      'one unmarked turn',
      [
        '14 11:40,0.6',
        '14 17:50,4',
        '15 00:00,0.5',
        '15 06:10,4.5',
        '15 18:30,4',
        '16 00:45,1',
        '16 07:00,4',
      ],
      '15T18:30',
    ],
  ])('leave a gap where %s is missing', (_, rows, end) => {
    const { gaps, tide } = read(plain(...rows));
    expect(gaps).toEqual([{ from: '2026-07-15T06:10:00Z', to: `2026-07-${end}:00Z` }]);
    expect(tide.filter(({ time }) => time > gaps[0].from && time < gaps[0].to)).toEqual([]);
  });

  test('are a doubt when they keep the clock’s beat', () => {
    const text = plain('15 00:00,1', '15 06:00,3', '15 12:00,1', '15 18:00,3');
    expect(read(text).doubts).toMatchObject([{ option: 'kind' }]);
    expect(read(text, { kind: 'readings' }).gaps).toHaveLength(3);
  });
});

test('gaps are reported, and never filled', () => {
  const { tide, warnings } = read(
    plain(
      '15 00:00,1',
      '15 01:00,1.1',
      '15 02:00,-9999',
      '15 03:00,1.3',
      '15 04:00,1.4',
      '15 05:00,1.5',
      '15 12:00,1.6',
    ),
  );
  expect(tide).toHaveLength(6);
  expect(warnings.filter((warning) => warning.includes('gap'))).toEqual([
    'There is a gap from 2026-07-15T01:00:00Z to 2026-07-15T03:00:00Z: a plan takes a straight line across it.',
    'There is a gap from 2026-07-15T05:00:00Z to 2026-07-15T12:00:00Z: the tide is unknown there.',
  ]);
});

test('the hour that comes twice is told by the order of the rows', () => {
  const text = ['01:00,1', '02:00,2', '02:00,3', '03:00,4']
    .map((row) => `2026-10-25 ${row}`)
    .join('\n');
  expect(heights(text, { timeZone: 'Europe/Madrid', unit: 'm' })).toEqual({
    '10-24 23:00': 1,
    '10-25 00:00': 2,
    '10-25 01:00': 3,
    '10-25 02:00': 4,
  });
});

test('feet become metres, and a datum takes an offset', () => {
  expect(
    heights('t,v\n2026-07-15 10:00,10', { unit: 'ft', timeZone: 'UTC', datumOffset: -0.5 }),
  ).toEqual({ '07-15 10:00': 2.548 });
});

test('the file’s own unit and zone outrank the options', () => {
  expect(heights(plain('15 10:00,2'), { unit: 'ft', timeZone: 'Asia/Tokyo' })).toEqual({
    '07-15 10:00': 2,
  });
});

test.each<[string, TideOptions, string]>([
  ['t,v\n2026-07-15 10:00,125\n2026-07-15 11:00,150', metresUtc, 'unit'],
  ['Time (UTC),Height (fathoms)\n2026-07-15 10:00,1', {}, 'unit'],
  ['Time,North,South\n2026-07-15 10:00,1.1,1.3\n2026-07-15 11:00,1.2,1.4', metresUtc, 'columns'],
  ['Time,Height\n01/02/2026 10:00,1\n01/02/2026 11:00,2', metresUtc, 'dateOrder'],
])('what cannot be told is a doubt (%#)', (text, options, option) => {
  expect(read(text, options)).toMatchObject({ tide: [], doubts: [{ option }] });
});

test('odd rows give no reading, and a fault with row, column and value', () => {
  const { tide, faults, warnings } = read(
    plain('15 00:00,1', '15 01:00,dry', '15 00:00,2', '32 03:00,1', '15 04:00,1.2', '15 05:00,130'),
  );
  expect(tide.map(({ height }) => height)).toEqual([1, 1.2]);
  expect(faults.map(({ row, column, value }) => [row, column, value])).toEqual([
    [3, 'Height (m)', 'dry'],
    [4, 'Height (m)', '2'],
    [5, 'Time (UTC)', '2026-07-32 03:00'],
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/impossible.*"130" in row 7/));
});

test('an error answer of an API is refused in its own words', () => {
  expect(refusalOf(() => read('{"error": {"message": "No data was found."}}')).message).toContain(
    'No data was found.',
  );
});
