import fc from 'fast-check';
import { withoutNulls } from '../../../src/formats/problem';
import { SERVICE } from '../../../src/planning/access/caller';
import { deleteTide, storeTide } from '../../../src/planning/tides/tide';
import { tideCycles } from '../../../src/planning/tides/tide-cycles';
import { useDatabase } from '../../support/database';
import { scaled } from '../../support/property-scale';

const database = useDatabase();
const at = (hour: number) => new Date(Date.UTC(2030, 0) + hour * 3_600_000);
const addTerminal = async () =>
  (
    await database.client.terminal.create({
      data: { name: 'T', timeZone: 'UTC', craneRateMean: 1 },
    })
  ).id;

/** Stands, ripples on both sides of the smallest turn, real turns, and a few gaps. */
const reading = fc.record({
  step: fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 4),
  height: fc.constantFrom(0, 0, 0.02, 0.04, 0.05, 0.07, 1, 1, 1.03, 1.06, 2),
});
const hour = fc.integer({ min: 0, max: 110 });
const store = (most: number, start = hour) =>
  fc.record({ start, readings: fc.array(reading, { minLength: 1, maxLength: most, size: 'max' }) });
const remove = fc.record({ start: hour, hours: fc.integer({ min: 1, max: 12 }) });

test('after any writes, the cycles are those of a rebuild from all the readings', async () => {
  const db = database.client;
  const writes = fc.array(fc.oneof(store(2), store(20), remove), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(store(120, fc.constant(5)), writes, async (first, rest) => {
    const terminalId = await addTerminal();
    const where = { terminalId };
    for (const write of [first, ...rest]) {
      let time = write.start;
      await ('readings' in write
        ? storeTide(
            db,
            SERVICE,
            terminalId,
            write.readings.map(({ step, height }) => ({ time: at((time += step)), height })),
          )
        : deleteTide(db, SERVICE, terminalId, { from: at(time), to: at(time + write.hours) }));
      const [stored, readings] = await Promise.all([
        db.tideCycle.findMany({ where, omit: { terminalId: true }, orderBy: { from: 'asc' } }),
        db.tideReading.findMany({ where, orderBy: { time: 'asc' } }),
      ]);
      expect(withoutNulls(stored)).toEqual(tideCycles(readings));
    }
  });
  await fc.assert(property, { seed: 17, numRuns: scaled(30) });
});

test('a write leaves the cycles away from it as they are', async () => {
  const db = database.client;
  const terminalId = await addTerminal();
  const tide = (from: number, hours: number, range: number) =>
    Array.from({ length: hours }, (_, index) => ({
      time: at(from + index),
      height: range * (1 - Math.cos(((from + index) * Math.PI) / 6)),
    }));
  await storeTide(db, SERVICE, terminalId, tide(0, 1201, 1));
  await storeTide(db, SERVICE, terminalId, tide(601, 11, 2));
  const byTransaction = await db.$queryRaw`
    SELECT count(*)::int FROM "TideCycle" WHERE "terminalId" = ${terminalId}
    GROUP BY xmin::text ORDER BY count`;
  expect(byTransaction).toEqual([{ count: 2 }, { count: 98 }]);
});
