import { type CallOptions, readCallList } from '../../../src/formats/calls/read-calls';

const read = (text: string, options: CallOptions = {}) =>
  readCallList(Buffer.from(text), { timeZone: 'Europe/Madrid', ...options });

const STAY = { eta: '2026-07-13T06:00:00+02:00', etd: '2026-07-13T18:30:00+02:00' };
const TIMES = '13/07/2026 06:00;13/07/2026 18:30';

test.each([
  [
    'French',
    "Navire;Date d'arrivée;Heure d'arrivée;Date de départ;Heure de départ",
    '13/07/2026;06h00;13/07/2026;18h30',
  ],
  ['Spanish', 'Buque;Fecha de entrada;Fecha de salida', TIMES],
  ['Portuguese', 'Navio;Previsão de Chegada;Previsão de Saída', TIMES],
  ['Korean', '선명;접안예정일시;출항예정일시', TIMES],
  [
    'actual times first',
    'Schiff;Ankunft (Ist);Ankunft (Soll);Abfahrt (Soll)',
    `13/07/2026 07:00;${TIMES}`,
  ],
  ['"est" for estimated', 'Ship;Arrival (est);Departure Est', TIMES],
  ['"EST" far from America', 'SHIP;ARRIVAL (EST);DEPARTURE (EST)', TIMES],
  ['UTC run into the heading', 'VAIXELLNOM;ETAUTC;ETDUTC', '13/07/2026 04:00;13/07/2026 16:30'],
  ['a zone in a footnote', 'Ship;ETA;ETD', '13/07/2026 04:00;13/07/2026 16:30\nAll times are UTC'],
  ['one column of days', 'Ship;Date;Arrive;Depart', '13/07/2026;06:00;18:30'],
  ['AM and PM apart', 'Ship;ETA;;ETD;', '13/07/2026 6:00;AM;13/07/2026 6:30;PM'],
  ['a slash before the time', 'Ship;ETA;ETD', '13.07.2026/0600;13JUL2026:18:30:00'],
  [
    'programs’ dates',
    'Ship;ETA;ETD',
    'Mon Jul 13 04:00:00 UTC 2026;Mon Jul 13 2026 18:30:00 GMT+0200 (Central European Summer Time)',
  ],
  ['an agent called Total', 'Ship;Agent;ETA;ETD', `Total;${TIMES}`],
])('a list with %s is read', (_name, header, row) => {
  const { rows, doubts } = read(`${header}\nAster;${row}`);
  expect(doubts).toEqual([]);
  expect(rows).toMatchObject([{ call: { vessel: { name: 'Aster' }, ...STAY }, faults: [] }]);
});

test('a year before a named month is a doubt, which the order settles', () => {
  const list = 'Ship;ETA;ETD\nAster;26-Jul-13 0600;26-Jul-14 0600';
  expect(read(list).doubts).toMatchObject([{ option: 'dateOrder' }]);
  expect(read(list, { dateOrder: 'ymd' }).rows[0].call.eta).toBe(STAY.eta);
  expect(read('Ship;ETA;ETD\nAster;13-Jul-26 0600;14-Jul-26 0600').rows[0].call.eta).toBe(STAY.eta);
});

test('each section is read by its own header, also above a fuller one', () => {
  const { rows } = read(
    [
      ...['At berth', 'Vessel;Berth;ATA;ETD', `Aster;1;${TIMES}`],
      ...[
        'Expected',
        'Vessel;ETD;ETA;Moves;LOA (m)',
        'Briar;13/07/2026 18:30;13/07/2026 06:00;900;200',
      ],
    ].join('\n'),
  );
  expect(rows).toMatchObject([
    { row: 3, call: { vessel: { name: 'Aster' }, ...STAY } },
    { row: 6, call: { vessel: { name: 'Briar', length: 200 }, workload: 900, ...STAY } },
  ]);
});

test.each([
  ['Draft (air)', '22'],
  ['Cargo (tonnes)', '45000'],
  ['Waiting cost (USD/day)', '24000'],
  ['Load (full);Load (empty);Discharge', '100;200;300'],
])('%s is not taken for a figure of the plan', (headings, cells) => {
  const [{ call }] = read(`Ship;ETA;ETD;${headings}\nAster;${TIMES};${cells}`).rows;
  expect(call).toEqual({ reference: 'Aster 2026-07-13', vessel: { name: 'Aster' }, ...STAY });
});

test('a footnote’s figure is not the list’s unit, nor its date of issue the list’s zone', () => {
  const footnotes = 'Greatest draft 45 ft\nUpdated 12 July (GMT)';
  const [{ call }] = read(`Ship;ETA;ETD;Draft\nAster;${TIMES};12.5\n${footnotes}`).rows;
  expect(call).toMatchObject({ ...STAY, arrivalDraft: 12.5 });
});

test('TEU may be the capacity: discharge and load outrank it, and a large one is warned of', () => {
  const list = (headings: string) => read(`Ship;ETA;ETD;${headings}\nAster;${TIMES};23756;100;200`);
  expect(list('TEU;Discharge;Load').rows[0].call.workload).toBe(300);
  expect(list('TEU;A;B').warnings).toContainEqual(expect.stringContaining('may be the capacity'));
});

test('JSON keyed by day, with one call a day, has each column once', () => {
  const day = (vessel: string, eta: string) => [{ vessel, eta, moves: 400, agent: 'Lee' }];
  const list = {
    '2026-03-25': day('Aster', '2026-03-25T10:00Z'),
    '2026-03-26': day('Briar', '2026-03-26T10:00Z'),
  };
  const { headers, rows, warnings } = readCallList(Buffer.from(JSON.stringify(list)));
  expect(rows.map(({ call }) => call.vessel.name)).toEqual(['Aster', 'Briar']);
  expect(headers.toSorted()).toEqual(['agent', 'date', 'eta', 'moves', 'vessel']);
  expect(warnings.join()).not.toMatch(/"(vessel|eta|moves)/);
});
