import { parsePlan, parseProblem, readProblemFile } from '../../../src/formats/problem';
import { bytes, ENCODINGS, refusalOf } from '../saving';
import { changeAt } from './change-at';

const problem = (): any => ({
  format: 'quayplan-problem/1',
  horizon: { start: '2026-03-02T00:00:00+01:00', end: '2026-03-09T00:00:00+01:00' },
  terminal: {
    name: 'Muelle Príncipe',
    timeZone: 'Europe/Madrid',
    craneRate: { mean: 30 },
    berths: [{ name: 'North' }, { name: 'South' }],
    cranes: [{ name: 'QC1' }, { name: 'QC2' }],
  },
  calls: ['A', 'B'].map((reference) => ({
    reference,
    vessel: { name: `Ship ${reference}` },
    eta: '2026-03-02T08:00:00+01:00',
    etd: '2026-03-02T20:00:00+01:00',
    workload: 600,
    waitingCost: 100,
    delayCost: 200,
  })),
});

const changed = (path: string, value: unknown, root = problem()) => changeAt(path, value, root);

const span = (from: string, to: string) => ({
  from: `2026-03-${from}:00Z`,
  to: `2026-03-${to}:00Z`,
});

test.each<[string, unknown, string]>([
  ['calls.1.eta', '2026-03-02T08:00', 'calls[1].eta has no UTC offset: "2026-03-02T08:00"'],
  ['calls.0.eta', '2026-02-30T08:00Z', 'calls[0].eta is not a real date and time'],
  ['calls.0.eta', '2026-03-01T08:61Z', 'calls[0].eta is not a real date and time'],
  ['calls.0.eta', '2026-03-02T08:00+23:00', 'calls[0].eta has an impossible UTC offset'],
  ['calls.0.eta', undefined, 'calls[0].eta is missing'],
  ['calls.0.etd', '2026-03-02T06:59Z', 'calls[0].etd is before eta'],
  ['calls.0.worklod', 1, 'calls[0].worklod is not a known field; did you mean "workload"?'],
  ['calls.0.workload', '600', 'calls[0].workload must be a number: "600"'],
  ['calls.0.workload', 0, 'calls[0].workload must be more than 0: 0'],
  ['calls.0.workload', -1, 'calls[0].workload must be more than 0: -1'],
  ['calls.0.delayCost', 1e300, 'calls[0].delayCost must be at most 1000000000: 1e+300'],
  ['calls.0.maxCranes', 1.5, 'calls[0].maxCranes must be a whole number: 1.5'],
  ['calls.0.confidence', 1, 'calls[0].confidence must be less than 1: 1'],
  ['calls.1.reference', 'A', 'calls[1].reference repeats calls[0].reference: "A"'],
  [
    'calls.0.berths',
    ['Nort'],
    'calls[0].berths[0] is not a berth of the terminal: "Nort"; did you mean "North"?',
  ],
  ['calls.0.pin', { berth: 'East' }, 'calls[0].pin.berth is not a berth of the terminal: "East"'],
  ['calls.0.profiles', [{ cranes: [] }], 'calls[0].profiles[0].cranes is empty'],
  ['calls.0.vessel.name', 'a\0b', 'calls[0].vessel.name contains a NUL character: "a\\u0000b"'],
  ['calls.0.vessel.name', '\ud800', 'calls[0].vessel.name is not valid Unicode'],
  ['terminal.cranes.1.name', 'QC1', 'terminal.cranes[1].name repeats terminal.cranes[0].name'],
  [
    'terminal.berths.0.closures',
    [span('03T00', '03T00')],
    'terminal.berths[0].closures[0].to is not after from',
  ],
  ['terminal.timeZone', 'Madrid', 'terminal.timeZone is not the name of a time zone'],
  [
    'terminal.tide',
    ['01:00+01:00', '00:00Z'].map((time) => ({ time: `2026-03-02T${time}`, height: 1 })),
    'terminal.tide[1].time repeats the time of reading 0',
  ],
  ['horizon.slotMinutes', 20, 'horizon.slotMinutes must be 15 or 30 or 60: 20'],
  ['format', 'quayplan-problem/2', 'format must be "quayplan-problem/1": "quayplan-problem/2"'],
])('%s = %j is refused by its path and value', (path, value, message) => {
  const { faults, message: text } = refusalOf(() => parseProblem(changed(path, value)));
  expect(text).toContain(message);
  expect(faults).toHaveLength(1);
});

test.each<[string, unknown]>([
  ['calls', []],
  ['calls.0.etd', '2026-03-02T07:00:00Z'],
  ['calls.0.eta', '2020-01-01T00:00:00Z'],
  ['calls.0.latestDeparture', '2026-03-01T00:00:00Z'],
  ['calls.0.waitingCost', 0],
  ['calls.0.minCranes', 9],
  ['calls.0.profiles', [{ cranes: [2, 0, 2] }]],
  ['terminal.tide', [{ time: '2026-03-02T00:00:00Z', height: -0.4 }]],
])('%s = %j is allowed, and comes back with nothing added', (path, value) => {
  expect(parseProblem(changed(path, value))).toStrictEqual(changed(path, value));
});

test('one refusal names faults of shape, order and naming together', () => {
  const bad = changed(
    'calls.0.workload',
    'x',
    changed('calls.0.etd', '2020-01-01T00:00Z', changed('calls.1.reference', 'A')),
  );
  const paths = refusalOf(() => parseProblem(bad)).faults.map(({ path }) => path);
  expect(paths).toEqual(['calls[0].workload', 'calls[0].etd', 'calls[1].reference']);
});

test.each(['2026-03-02T08:00+0100', '2026-03-02 08:00:00+01', '2026-03-02t07:00:00.000z'])(
  '%s is the same instant',
  (eta) => {
    expect(Date.parse(parseProblem(changed('calls.0.eta', eta)).calls[0].eta)).toBe(
      Date.UTC(2026, 2, 2, 7),
    );
  },
);

test('null stands for a field that is not given', () => {
  expect(parseProblem(changed('calls.0.carrier', null))).toStrictEqual(problem());
});

test.each(Object.keys(ENCODINGS))('a file saved as %s reads the same', (name) => {
  expect(readProblemFile(ENCODINGS[name](JSON.stringify(problem(), null, 1)))).toEqual(problem());
});

test.each([
  ['', 'The file is empty.'],
  ['{\n"a": 1,\n}', 'line 3, column 1'],
  ['{"calls": [],\n "calls": []}', 'The field "calls" is given twice, at line 2, column 2.'],
  ['[]', 'The input must be an object'],
  ['['.repeat(1e5) + ']'.repeat(1e5), 'The input must be an object'],
])('a file that is no problem is refused with the cause (%#)', (text, message) => {
  expect(refusalOf(() => readProblemFile(bytes(text))).message).toContain(message);
});

test('a bare word in place of a value is named by line and column', () => {
  const text = '{\n  "name": "A terminal with a long name",\n  "depth": NaN,\n  "calls": []\n}';
  expect(() => readProblemFile(Buffer.from(text))).toThrow("token 'N' at line 3, column 12.");
});

test('names in an unknown code page are refused, not garbled', () => {
  const chinese = Buffer.concat([
    bytes('{"name": "'),
    Buffer.from([0xc0, 0xc6, 0xb2, 0xc5]),
    bytes('"}'),
  ]);
  expect(refusalOf(() => readProblemFile(chinese)).message).toContain('Save it as UTF-8');
});

test('a plan made by hand needs only its choices, and may hold more', () => {
  const choices = { call: 'A', berth: 'North', berthing: '2026-03-02T08:00:00Z', cranes: [2] };
  expect(parsePlan({ assignments: [{ ...choices, note: 'mine' }] })).toEqual({
    assignments: [choices],
  });
  expect(
    refusalOf(() => parsePlan({ assignments: [{ ...choices, berth: undefined }] })).message,
  ).toBe('assignments[0].berth is missing');
});
