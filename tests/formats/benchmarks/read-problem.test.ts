import { readProblemOrBenchmark } from '../../../src/formats/benchmarks/read-problem';
import { InputError } from '../../../src/solver/input-error';
import { bytes } from '../saving';

const CORRECHER = '40 48 5 2\n25 3 9 200 1000 2000 31 2 3 6 4\n12 0 4 50 10 20 1 1 1 2\n';
const SANTINI = {
  n_ships: 2,
  n_berths: 6,
  n_periods: 48,
  berth_len: [1, 1, 1, 1, 1, 1],
  arrival_time: [0, 2],
  handling_time: [5, 3],
  ship_len: [4, 3],
};

const hour = (count: number) =>
  new Date(Date.UTC(2000, 0, 1, count)).toISOString().replace('.000', '');
const read = (file: string | object) =>
  readProblemOrBenchmark(bytes(typeof file === 'string' ? file : JSON.stringify(file)));

test("Correcher's format becomes a continuous quay with preferred places and flat profiles", () => {
  const { horizon, terminal, calls } = read(CORRECHER);
  expect(horizon.end).toBe(hour(148));
  expect(terminal.berths).toEqual([{ name: 'Quay', length: 400, continuous: { step: 10 } }]);
  expect(terminal.cranes).toHaveLength(5);
  expect(calls[0]).toMatchObject({
    vessel: { length: 250 },
    eta: hour(3),
    etd: hour(10),
    waitingCost: 1000,
    delayCost: 2000,
    preferred: { berth: 'Quay', position: 300, costPerMetre: 20 },
    profiles: [{ cranes: [2, 2, 2, 2, 2, 2] }, { cranes: [3, 3, 3, 3] }],
  });
  expect(read(`\ufeff${CORRECHER.replaceAll('\n', ' \r\n')}\r\n`)).toEqual(read(CORRECHER));
});

test("Santini's format becomes a continuous quay that costs the waiting", () => {
  const { horizon, terminal, calls } = read(SANTINI);
  expect(horizon.end).toBe(hour(48));
  expect(terminal.berths).toEqual([{ name: 'Quay', length: 60, continuous: { step: 10 } }]);
  expect(terminal.cranes).toHaveLength(2);
  expect(calls[1]).toMatchObject({
    vessel: { length: 30 },
    eta: hour(2),
    waitingCost: 1,
    delayCost: 0,
    profiles: [{ cranes: [1, 1, 1] }],
  });
});

test("a file in Cordeau's format that begins like Correcher's is still Cordeau's", () => {
  const { terminal } = read('3 2 4 0\n2 5 3 1 1 20 0 30 0 2 6 25 26 27');
  expect(terminal.berths.map(({ name }) => name)).toEqual(['B1', 'B2']);
});

test.each<[string | object, string]>([
  [CORRECHER.replace('5 2\n', '5 3\n'), 'has 2 lines of ships, but its first line'],
  [CORRECHER.replace('6 4', '6'), 'line 2 has 1 handling times for 2 to 3 cranes'],
  [CORRECHER.replace('2 3 6', '3 2 6'), 'line 2 asks for 3 to 2 cranes'],
  [CORRECHER.replace('6 4', '6 0'), 'line 2 has a handling time of 0'],
  [{ ...SANTINI, ship_len: [4] }, 'ship_len has 1 entries, and n_ships is 2'],
  [{ ...SANTINI, berth_len: [1, 2, 1, 1, 1, 1] }, 'berth_len[1] must be 1'],
  [{ ...SANTINI, handling_time: [5, 0] }, 'handling_time[1] must be at least 1'],
  [{ ...SANTINI, n_periods: undefined }, 'n_periods is missing'],
])('a faulty file is refused with its cause (%#)', (file, message) => {
  expect(() => read(file)).toThrow(message);
});

test("a file in Correcher's format that is cut off at any number is refused as bad input", () => {
  for (const { index } of CORRECHER.matchAll(/\d+/g)) {
    expect(() => read(CORRECHER.slice(0, index))).toThrow(InputError);
  }
});
