import { berthNamed } from '../../../src/formats/calls/progress';
import { type CallOptions, readCallList } from '../../../src/formats/calls/read-calls';
import { statusMeaning } from '../../../src/formats/calls/statuses';

const read = (headings: string, cells: string[], options: CallOptions = {}) => {
  const lines = cells.map(
    (row, at) => `S${at};2026-03-02 06:00;${row.replace(/\d\d:\d\d/g, '2026-03-02 $&')}`,
  );
  return readCallList(Buffer.from([`Ship;ETA;${headings}`, ...lines].join('\n')), {
    timeZone: 'UTC',
    ...options,
  });
};
const at = (time: string) => `2026-03-02T${time}:00Z`;

test.each(
  Object.entries({
    cancelled: [
      'CANCELLED',
      'Call omitted',
      'Escala anulada',
      'Cancel·lada',
      'Annulée',
      'Abgesagt',
      'Geannuleerd',
      'İPTAL',
      'Отменён',
      '已取消',
      'キャンセル',
      '抜港',
      '입항취소',
      'Blank sailing',
    ],
    berthed: ['Alongside', 'À QUAI', 'Atracado', 'YANAŞTI', '着岸済', '已靠泊', '접안'],
    departed: ['Sailed', 'Zarpó', 'Ausgelaufen', 'Ушёл', '已离港', '出港済', '출항'],
    expected: ['At anchor', 'Not berthed', 'Fondeado', '未靠泊', '접안예정'],
  }).flatMap(([meaning, words]) => words.map((word) => [word, meaning])),
)('the status %s means %s', (word, meaning) => {
  expect(statusMeaning(word)).toBe(meaning);
});

test.each(['Not cancelled', 'May be omitted', 'Closed', 'Sailing'])(
  'the status %s is not guessed at',
  (word) => {
    expect(statusMeaning(word)).toBeUndefined();
  },
);

test('unknown statuses are counted, and an option maps them', () => {
  const list = read('Status', ['X1', 'x1', 'Hold', 'Due']);
  expect(list.warnings).toContainEqual(expect.stringContaining('"X1" (2 rows), "Hold" (1 row)'));
  const mapped = read('Status', ['X1', 'Blanked'], {
    statuses: { x1: 'cancelled', blanked: 'expected' },
  });
  expect(mapped.rows.map(({ isCancelled }) => isCancelled)).toEqual([true, false]);
});

test.each<[string, string, string, object]>([
  ['an ATA at a named berth', 'ATA;Berth', '07:00;N1', { berth: 'N1', berthing: at('07:00') }],
  ['an ATA alone', 'ATA', '07:00', {}],
  [
    'an ATA beside an empty ATB',
    'ATA;ATB;Berth;Status',
    '07:00;;N1;Arrived',
    { status: 'EXPECTED' },
  ],
  ['an arrival at the anchorage', 'ATA anchorage;Berth', '07:00;N1', {}],
  ['an ATA of a vessel at anchor', 'ATA;Berth;Status', '07:00;N1;Anchored', { status: 'EXPECTED' }],
  [
    'an ATA of a working vessel',
    'ATA;Status',
    '07:00;Working',
    { status: 'BERTHED', berthing: at('07:00') },
  ],
  [
    'an arrival at a berth',
    'ETB;Berth;Status',
    '09:00;N1;Arrived',
    { status: 'BERTHED', berth: 'N1', expectedBerthing: at('09:00') },
  ],
  ['completed work without a departure', 'ATD;Status', ';Complete', { status: 'BERTHED' }],
  ['a phase beside an unknown status', 'Phase;Status', 'Departed;Closed', { status: 'DEPARTED' }],
  ['an ATB under an unknown status', 'ATB;Status', '07:00;Z', {}],
  ['an ATD from the port before', 'ETD;ATD', '18:00;01:00', {}],
  ['an ATB that is no time', 'ATB', '7 or so', {}],
])('progress by %s', (_name, headings, cells, progress) => {
  const [row] = read(headings, [cells]).rows;
  expect([row.progress, row.faults, row.call.eta]).toEqual([progress, [], at('06:00')]);
});

test.each([
  ['t2 (S)', 'T2'],
  ['Berth 03', '3'],
  ['CB03', '3'],
  ['4', 'B4'],
  ['2', undefined],
  ['C4', undefined],
])('the berth %s is %s', (written, berth) => {
  expect(berthNamed(written, ['T2', 'B2', '3', 'B4'])).toBe(berth);
});
