import type { Column } from '../../../src/solver/model/column';
import { buildSlotModel } from '../../../src/solver/model/slot-model';
import { seededRandom } from '../../../src/solver/random';
import type { Capacity } from '../../../src/solver/resources/capacity';
import { FlatColumns } from '../../../src/solver/resources/flat-columns';
import { holdsOf, holdTheSame, unitsHeld } from '../../../src/solver/resources/holds';
import { Prices } from '../../../src/solver/resources/prices';
import { berthsOf, CRANES } from '../../../src/solver/resources/resource';
import { Budget } from '../../../src/solver/search/budget';
import { shortlistColumns } from '../../../src/solver/search/pricing';
import { TINY_KINDS, tinyProblem } from '../brute-force/tiny-problem';
import { smallCall, smallTerminal } from '../small-terminal';

test('a stay holds its cranes run by run, none in a pause, and its berth until the buffer ends', () => {
  const problem = smallTerminal();
  Object.assign(problem.terminal, { mooringMinutes: 60, bufferMinutes: 60 });
  problem.calls = [smallCall('A', { profiles: [{ cranes: [3, 3, 0, 1, 2] }] })];
  const [call] = buildSlotModel(problem, {}).calls;
  expect(holdsOf(call.column(call.shapes[0], 0, 4))).toEqual([
    { resource: CRANES, from: 4, to: 6, units: 3 },
    { resource: CRANES, from: 7, to: 8, units: 1 },
    { resource: CRANES, from: 8, to: 9, units: 2 },
    { resource: berthsOf(0), from: 3, to: 10, units: 1 },
  ]);
});

/** The units that a column holds in each row. */
function rowsOf(capacity: Capacity, column: Column) {
  const rows = new Array<number>(capacity.free.length).fill(0);
  capacity.forEachRow(column, (row, units) => (rows[row] += units));
  return rows;
}

/** Each call of each tiny problem, on a random slice of a partly taken capacity, with whole prices. */
const cases = TINY_KINDS.flatMap((kind) =>
  Array.from({ length: 15 }, (_, seed) => {
    const { problem, rate } = tinyProblem(seed, kind);
    const model = buildSlotModel(problem, rate);
    const random = seededRandom(seed);
    const capacity = model.capacity.slice(seed % 3, model.capacity.to);
    capacity.free.forEach(
      (units, row) => (capacity.free[row] = random() < 0.1 ? units >> 1 : units),
    );
    const prices = new Prices(
      capacity,
      Float64Array.from(capacity.free, () => Math.floor(9 * random())),
    );
    return model.calls.map((call) => {
      const columns = Array.from({ length: capacity.to + 1 }, (_, handling) =>
        call.shapes.flatMap((shape) =>
          shape.groups.flatMap((group) => call.allowedColumn(shape, group, handling) ?? []),
        ),
      )
        .flat()
        .filter(({ start }) => start >= capacity.from);
      const priced = (column: Column) =>
        rowsOf(capacity, column).reduce(
          (sum, units, row) => sum + units * prices.value[row],
          column.cost,
        );
      return { call, capacity, prices, columns, priced };
    });
  }).flat(),
).filter(({ columns }) => columns.length > 0);

describe('every form of what a column holds agrees with its holds', () => {
  test('the cases have columns that fit and columns that do not', () => {
    const fits = cases.flatMap(({ capacity, columns }) => columns.map((one) => capacity.fits(one)));
    expect(fits.filter(Boolean).length).toBeGreaterThan(500);
    expect(fits.filter((fit) => !fit).length).toBeGreaterThan(500);
  });

  test('the room that it needs, takes and lacks', () => {
    for (const { capacity, columns } of cases) {
      for (const column of columns) {
        const left = rowsOf(capacity, column).map((units, row) => capacity.free[row] - units);
        const fits = left.every((units) => units >= 0);
        const [after, shortage] = [capacity.after([column]), capacity.shortageFor(column)];
        const lacks =
          shortage &&
          unitsHeld(column, shortage) > capacity.freeAt(shortage.resource, shortage.slot);
        expect([
          after.free.join(),
          capacity.fits(column),
          after.isOverdrawnAt(column),
          lacks,
        ]).toEqual([left.join(), fits, !fits, fits ? undefined : true]);
      }
    }
  });

  test('its units in each slot', () => {
    for (const { capacity, columns } of cases) {
      const slots = Array.from({ length: capacity.span }, (_, at) => capacity.from + at);
      const rows = capacity.resources.flatMap((_, resource) =>
        slots.map((slot) => ({ resource, slot })),
      );
      expect(columns.map((column) => rows.map((row) => unitsHeld(column, row)).join())).toEqual(
        columns.map((column) => rowsOf(capacity, column).join()),
      );
    }
  });

  test("the master's rows of differences", () => {
    for (const { capacity, columns } of cases) {
      for (const column of columns) {
        const rest = capacity.differences();
        for (const [row, by] of capacity.differencesOf(holdsOf(column))) rest[row] -= by;
        expect(rest.join()).toBe(capacity.after([column]).differences().join());
      }
    }
  });

  test('its price, and the columns that pricing finds', () => {
    for (const { call, capacity, prices, columns, priced } of cases) {
      const near = (column: Column) => expect.closeTo(priced(column), 6);
      expect(columns.map((column) => prices.priced(column))).toEqual(columns.map(near));
      expect(columns.map((column) => column.cost + prices.ofHoldsFrom(column, 0))).toEqual(
        columns.map(near),
      );
      const fitting = columns
        .filter((one) => capacity.fits(one))
        .sort((a, b) => priced(a) - priced(b));
      const found = shortlistColumns(call, prices, Infinity, 1e6, Budget.of({ seconds: Infinity }));
      expect(found.columns.map((one) => one.priced)).toEqual(fitting.map(near));
    }
  });

  test('the flat columns', () => {
    for (const { capacity, prices, columns, priced } of cases) {
      const flat = new FlatColumns(capacity);
      for (const column of columns) flat.addColumn(column);
      flat.endCall();
      const [least, chosen] = [new Float64Array(1), new Int32Array(1)];
      flat.chooseCheapest(prices, Float64Array.of(Infinity), least, chosen);
      expect(least[0]).toBeCloseTo(Math.min(...columns.map(priced)), 6);
      const overuse = new Float64Array(capacity.free.length);
      flat.overuse(chosen, overuse);
      expect([...overuse]).toEqual(
        rowsOf(capacity, columns[chosen[0]]).map((units, row) => units - capacity.free[row]),
      );
    }
  });

  test('which columns hold the same', () => {
    for (const { capacity, columns } of cases) {
      const some = columns.filter(({ start, end }) => end > start).slice(0, 8);
      const rows = some.map((column) => rowsOf(capacity, column).join());
      expect(some.map((a) => some.map((b) => holdTheSame(a, b)))).toEqual(
        rows.map((a) => rows.map((b) => a === b)),
      );
    }
  });
});
