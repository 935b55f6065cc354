import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readCallList } from '../../src/formats/calls/read-calls';
import { readOvs } from '../../src/formats/dcsa/read-ovs';
import { generateProblem } from '../../src/formats/generator/generate-problem';
import { callFieldsRule, readProblemFile, tideRule } from '../../src/formats/problem';
import { readJsonFile } from '../../src/formats/text/parse-json';
import { readTideFile } from '../../src/formats/tides/read-tide';
import { InputError } from '../../src/solver/input-error';
import { scaled } from '../support/property-scale';
import { bytes, fixture, workbook } from './saving';

const RUNS = { seed: 6, numRuns: scaled(50) };

const example = (name: string) => readFileSync(join(__dirname, '../../examples', name));
const cells = (file: Buffer) =>
  String(file)
    .split('\n')
    .map((line) => line.split(','));
const tide = example('tide.csv').subarray(0, 500);
const hours = Array.from({ length: 24 }, (_, at) => `${at + 1}`);
const grid = bytes(
  JSON.stringify({
    fields: ['MM', 'DD', ...hours],
    data: [['01', '02', ...hours.map(() => '1.5')]],
  }),
);
const turns = bytes(
  JSON.stringify({
    predictions: ['00:10', '06:20', '12:40'].map((time, at) => ({
      t: `2026-07-15 ${time}`,
      v: `${at % 2}`,
      type: 'LHL'[at],
    })),
  }),
);

const SPLINTERS = [
  '',
  '"',
  ',',
  ';',
  '\t',
  '\n',
  '\0',
  '{',
  '[',
  ']',
  '<',
  '-',
  ':',
  '9',
  '1e999',
  '99999999999',
  'null',
  '__proto__',
  '\ud800',
  ' ',
];
const damage = fc.array(
  fc.record({
    at: fc.nat(),
    cut: fc.oneof(fc.nat(3), fc.nat(300)),
    paste: fc.oneof(fc.constantFrom(...SPLINTERS).map(bytes), fc.uint8Array({ maxLength: 4 })),
  }),
  { minLength: 1, maxLength: 5 },
);
type Damage = typeof damage extends fc.Arbitrary<infer Value> ? Value : never;

function mangled(file: Uint8Array, blows: Damage) {
  return blows.reduce((rest, { at, cut, paste }) => {
    const place = at % (rest.length + 1);
    return Buffer.concat([rest.subarray(0, place), paste, rest.subarray(place + cut)]);
  }, file);
}

/** Whatever is read must also pass the problem file's own rules. */
const readers = {
  calls: (file: Uint8Array) => {
    const rule = callFieldsRule.omit({ vessel: true }).partial().loose();
    readCallList(file, { timeZone: 'Europe/Madrid' }).rows.forEach(({ call }) => rule.parse(call));
  },
  tide: (file: Uint8Array) =>
    tideRule.parse(readTideFile(file, { timeZone: 'Europe/Madrid', unit: 'm', year: 2026 }).tide),
  problem: readProblemFile,
  ovs: (file: Uint8Array) => readOvs(readJsonFile(file), { unLocode: 'CNSHA' }),
};

function expectNoCrash(read: () => unknown) {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/\w+ \w+/);
  }
}

test.each<[string, keyof typeof readers, Buffer]>([
  ['call list', 'calls', example('calls.csv')],
  ['workbook', 'calls', workbook({ Calls: cells(example('calls.csv')) })],
  ['tide table', 'tide', tide],
  ['XML tide', 'tide', fixture('tide-xml-no-declaration.xml')],
  ['tide keyed by day', 'tide', fixture('tide-json-keyed-by-day.json')],
  ['tide in day lines', 'tide', fixture('tide-jma-fixed-width.txt')],
  ['nested list of calls', 'calls', fixture('calls-nested-port-area.json')],
  [
    'web page',
    'calls',
    bytes(
      `<table>${cells(example('calls.csv'))
        .map((row) => `<tr><td rowspan=1>${row.join('<td>')}`)
        .join('')}`,
    ),
  ],
  [
    'fixed-width list',
    'calls',
    bytes(
      cells(example('calls.csv'))
        .map((row) => row.map((cell) => cell.padEnd(24)).join(''))
        .join('\n'),
    ),
  ],
  ['grid of hours', 'tide', grid],
  ['list of high and low waters', 'tide', turns],
  [
    'problem file',
    'problem',
    bytes(JSON.stringify(generateProblem({ calls: 2, seed: 1, port: true }))),
  ],
  ['vessel schedule', 'ovs', example('vessel-schedules.json')],
])('a mangled %s is read or refused by name', (_, reader, file) => {
  fc.assert(
    fc.property(damage, (blows) => expectNoCrash(() => readers[reader](mangled(file, blows)))),
    RUNS,
  );
});

test('so is a sound archive around a mangled sheet', () => {
  const parts = unzipSync(
    workbook({
      Tide: [
        ['Time', 'Height'],
        [{ serial: 46218.5, format: 'both' }, 1.25],
        [{ serial: 46218.6, format: 'both' }, 1.5],
      ],
    }),
  );
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(parts)), damage, (name, blows) => {
      const part = strToU8(strFromU8(mangled(parts[name], blows)));
      expectNoCrash(() => readers.tide(zipSync({ ...parts, [name]: part })));
    }),
    RUNS,
  );
});

test('any JSON at all is read or refused by name', () => {
  fc.assert(
    fc.property(fc.json(), (json) =>
      Object.values(readers).forEach((read) => expectNoCrash(() => read(bytes(json)))),
    ),
    RUNS,
  );
});

test.each([' ', ',', '"', '1', '1 ', '\n', '\t', 'a', 'a,', '1:', '[', '(', '\r'])(
  'a long run of %j ends',
  (piece) => {
    const file = Buffer.concat([tide, bytes(piece.repeat(30_000)), bytes('x')]);
    for (const read of [readers.calls, readers.tide]) {
      expectNoCrash(() => read(file));
      expectNoCrash(() => read(file.subarray(tide.length)));
    }
  },
);
