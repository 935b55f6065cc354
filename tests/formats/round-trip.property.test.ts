import fc from 'fast-check';
import { DateTime } from 'luxon';
import { readCallList } from '../../src/formats/calls/read-calls';
import { readOvs } from '../../src/formats/dcsa/read-ovs';
import { objection, portCallEventRule } from '../../src/formats/dcsa/read-port-call';
import { writeOvs } from '../../src/formats/dcsa/write-ovs';
import { writeEvents } from '../../src/formats/dcsa/write-port-call';
import { exportPlan } from '../../src/formats/export/export-plan';
import { generateProblem } from '../../src/formats/generator/generate-problem';
import { readProblemFile } from '../../src/formats/problem';
import { readTideFile } from '../../src/formats/tides/read-tide';
import { scaled } from '../support/property-scale';
import { calendarEvents } from './export/calendar';
import { delimited, ENCODINGS, workbook } from './saving';

const RUNS = { seed: 6, numRuns: scaled(120) };
const HOUR = 3_600_000;

const encoding = fc.constantFrom(...Object.values(ENCODINGS));
const zone = fc.constantFrom(
  'UTC',
  'Europe/Madrid',
  'America/St_Johns',
  'Asia/Kolkata',
  'Australia/Lord_Howe',
);
const instant = fc
  .integer({ min: 0, max: 365 * 96 })
  .map((quarter) => Date.UTC(2026, 0) + (quarter * HOUR) / 4);
const name = fc.constantFrom(
  'Aster',
  'São Tomé',
  'Björk, Sister',
  'The "Briar"',
  'A;B|C',
  '=SUM(A1)',
  "L'Étoile",
  '-1',
);
const ship = fc.record({
  name,
  eta: instant,
  hours: fc.integer({ min: 1, max: 60 }),
  draft: fc.integer({ min: 3000, max: 17_000 }).map((millimetres) => millimetres / 1000),
  workload: fc.integer({ min: 1, max: 20_000 }),
});
const ships = fc.array(ship, { minLength: 1, maxLength: 8 });

const saving = fc.record({
  encoding,
  zone,
  separator: fc.constantFrom(',', ';', '\t', '|', 'xlsx'),
  locale: fc.constantFrom('en-US', 'de-DE', 'fr-CA', 'de-CH'),
  date: fc.constantFrom(
    'yyyy-MM-dd',
    'dd/MM/yyyy',
    'M/d/yyyy',
    'dd.MM.yyyy',
    'MM/dd/yy',
    'yyyy/MM/dd',
    'd MMM yyyy',
    'dd-MMM-yy',
  ),
  time: fc.constantFrom('HH:mm', 'H:mm:ss', 'h:mm a'),
  timeApart: fc.boolean(),
  title: fc.boolean(),
  reversed: fc.boolean(),
});
type Saving = typeof saving extends fc.Arbitrary<infer Value> ? Value : never;

const spelt = (how: Saving) => ({
  heading: (text: string) => (how.timeApart ? [`${text} date`, `${text} time`] : [text]),
  number: (value: number) => value.toLocaleString(how.locale).replace('’', "'"),
  time: (time: number) => {
    const parts = [how.date, how.time].map((format) =>
      DateTime.fromMillis(time, { zone: how.zone, locale: 'en-US' }).toFormat(format),
    );
    return how.timeApart ? parts : [parts.join(' ')];
  },
});

function save(rows: string[][], how: Saving) {
  const ordered = rows.map((cells) => (how.reversed ? cells.toReversed() : cells));
  const all = how.title ? [['Port of Example'], [''], ...ordered] : ordered;
  return how.separator === 'xlsx'
    ? workbook({ Sheet1: all })
    : how.encoding(delimited(all, how.separator));
}

/** A doubt about the order of a date is a right answer too. Once it is settled, none may be left. */
function settled<File extends { doubts: { option: string }[] }>(
  read: (options: object) => File,
  how: Saving,
) {
  const first = read({});
  const dateOrder = how.date.startsWith('M') ? 'mdy' : 'dmy';
  const file = first.doubts[0]?.option === 'dateOrder' ? read({ dateOrder }) : first;
  expect(file.doubts).toEqual([]);
  return file;
}

const isRepeated = (time: number, timeZone: string) =>
  DateTime.fromMillis(time, { zone: timeZone }).getPossibleOffsets().length > 1;

test('a call list reads the same however it is saved', () => {
  fc.assert(
    fc.property(ships, saving, (list, how) => {
      fc.pre(
        !list.some(
          ({ eta, hours }) => isRepeated(eta, how.zone) || isRepeated(eta + hours * HOUR, how.zone),
        ),
      );
      const { heading, number, time } = spelt(how);
      const file = save(
        [
          ['Call', 'Vessel', ...heading('ETA'), ...heading('ETD'), 'Draught (m)', 'Moves'],
          ...list.map((one, at) => [
            `C${at}`,
            one.name,
            ...time(one.eta),
            ...time(one.eta + one.hours * HOUR),
            number(one.draft),
            number(one.workload),
          ]),
        ],
        how,
      );
      const { rows } = settled(
        (options) => readCallList(file, { timeZone: how.zone, ...options }),
        how,
      );
      const back = rows.map(({ call: { vessel, eta = '', etd = '', arrivalDraft, workload } }) => {
        return {
          name: vessel.name,
          eta: Date.parse(eta),
          hours: (Date.parse(etd) - Date.parse(eta)) / HOUR,
          draft: arrivalDraft,
          workload,
        };
      });
      expect(back).toEqual(list);
    }),
    RUNS,
  );
});

test('a tide table reads the same however it is saved, through changes of the clock', () => {
  const start = fc.oneof(
    instant,
    fc.constantFrom(Date.UTC(2026, 2, 28, 20), Date.UTC(2026, 9, 24, 20), Date.UTC(2026, 10, 1)),
  );
  const centimetres = fc.array(fc.integer({ min: -150, max: 1200 }), {
    minLength: 2,
    maxLength: 30,
  });
  const unit = fc.constantFrom(['m', 100] as const, ['cm', 1] as const, ['mm', 0.1] as const);
  fc.assert(
    fc.property(start, centimetres, unit, saving, (from, heights, [label, divisor], how) => {
      fc.pre(!isRepeated(from, how.zone));
      const { heading, number, time } = spelt(how);
      const file = save(
        [
          [...heading('Tid'), `Vannstand (${label})`],
          ...heights.map((height, at) => [...time(from + at * HOUR), number(height / divisor)]),
        ],
        how,
      );
      // 1,000 could be one centimetre or a thousand, and is rightly a doubt.
      const decimalMark =
        label !== 'm' ? (/de-DE|fr/.test(how.locale) ? 'comma' : 'point') : undefined;
      const { tide } = settled(
        (options) => readTideFile(file, { timeZone: how.zone, decimalMark, ...options }),
        how,
      );
      expect(tide.map((reading) => [Date.parse(reading.time), reading.height])).toEqual(
        heights.map((height, at) => [from + at * HOUR, height / 100]),
      );
    }),
    RUNS,
  );
});

test('a problem file reads back as it was written', () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), encoding, (seed, port, encode) => {
      const text = JSON.stringify(generateProblem({ calls: 4, seed, port }), null, 1);
      expect(readProblemFile(encode(text))).toEqual(JSON.parse(text));
    }),
    { ...RUNS, numRuns: scaled(30) },
  );
});

const iso = (time: number) => new Date(time).toJSON();
const planned = ships.map((list) =>
  list.map(({ name: vessel, eta, hours, workload }, at) => {
    const [from, to] = [iso(eta), iso(eta + hours * HOUR)];
    const call = {
      reference: `C${at}`,
      vessel: { name: vessel, imo: `900000${at}` },
      eta: from,
      etd: to,
      workload,
    };
    return {
      call,
      stay: {
        berth: 'North',
        berthing: from,
        handlingEnd: to,
        departure: to,
        cranes: [2],
        cost: 0,
      },
    };
  }),
);

test('an exported plan reads back, as CSV, XLSX and iCalendar', async () => {
  await fc.assert(
    fc.asyncProperty(planned, zone, async (entries, timeZone) => {
      const sheet = { terminal: 'Quay', terminalKey: 'key', timeZone, madeAt: iso(0), entries };
      for (const format of ['csv', 'xlsx'] as const) {
        const { rows } = readCallList(await exportPlan(sheet, format));
        const back = rows.map(({ call }) => ({
          ...call,
          eta: iso(Date.parse(call.eta!)),
          etd: iso(Date.parse(call.etd!)),
        }));
        expect(back).toEqual(entries.map(({ call }) => call));
      }
      const events = calendarEvents(await exportPlan(sheet, 'ics'));
      expect(events.map(({ summary, from, to }) => [summary, iso(from), iso(to)])).toEqual(
        entries.map(({ call }) => [call.vessel.name, call.eta, call.etd]),
      );
    }),
    { ...RUNS, numRuns: scaled(40) },
  );
});

test('a published plan reads back from both DCSA formats', () => {
  fc.assert(
    fc.property(planned, zone, fc.boolean(), (entries, timeZone, isCancelled) => {
      const terminal = { name: 'Quay', timeZone, unLocode: 'ESBCN', facilityCode: 'QUAY' };
      const published = entries.map(({ call, stay }) => {
        const publication = { id: 'p', publishedAt: iso(0) };
        return {
          ...call,
          id: `00000000-0000-4000-8000-0000${call.vessel.imo}0`,
          stay,
          terminal,
          publication,
          isCancelled,
          voyage: {},
          estimates: {},
        };
      });
      const sent = (message: unknown) => JSON.parse(JSON.stringify(message));
      const { rows } = readOvs(
        sent(
          writeOvs(
            published,
            { limit: 100, startDate: '2025-01-01', endDate: '2028-01-01' },
            new Date(0),
          ),
        ),
        terminal,
      );
      expect(
        rows.map((row) => [
          row.call.reference,
          row.call.vessel,
          iso(Date.parse(row.call.eta!)),
          row.isCancelled,
        ]),
      ).toEqual(entries.map(({ call }) => [call.reference, call.vessel, call.eta, isCancelled]));

      const events = writeEvents(published, {}).map((event) =>
        portCallEventRule.parse(sent(event)),
      );
      const times = events.flatMap(({ timestamp }) =>
        timestamp ? iso(Date.parse(timestamp.serviceDateTime)) : [],
      );
      expect(times.sort()).toEqual(
        isCancelled ? [] : entries.flatMap(({ call }) => [call.eta, call.etd]).sort(),
      );
      // Sent back by mistake, a request must not pass for a carrier's estimate.
      expect(events.filter((event) => !objection(event))).toEqual([]);
    }),
    { ...RUNS, numRuns: scaled(40) },
  );
});
