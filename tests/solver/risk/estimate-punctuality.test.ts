import { punctualityRule } from '../../../src/formats/problem';
import { estimatePunctuality } from '../../../src/solver/risk/estimate-punctuality';

const HOUR = 3_600_000;
const day = (days: number, hours = 0) => (days * 24 + hours) * HOUR;

/** Each ETA after the time at which it was stated. */
const arrival = (berthing: number, ...etas: [statedAt: number, eta: number][]) => ({
  berthing,
  etas: etas.map(([statedAt, eta]) => ({ statedAt, eta })),
});

/** For one call: its lateness in each row in which it counts, and 0 if it was on time. */
const lateness = (record: ReturnType<typeof arrival>) =>
  Object.fromEntries(
    estimatePunctuality([record]).rows.map((row) => [row.daysAhead, row.meanLateHours]),
  );

test('a row has the share of calls at most 2 hours late, and the mean lateness of the rest', () => {
  const slipping = (hours: number) =>
    arrival(day(4, hours), [day(1, 12), day(4)], [day(2, 12), day(4, hours)]);
  const { sampleSize, rows } = estimatePunctuality([-5, 0, 2, 3, 9].map(slipping));
  expect(sampleSize).toBe(5);
  expect(rows).toEqual([
    { daysAhead: 1, onTime: 1, meanLateHours: 0, sampleSize: 5 },
    { daysAhead: 2, onTime: 0.6, meanLateHours: 6, sampleSize: 5 },
  ]);
});

test('a call counts once in a row, by the ETA that first lay so far ahead', () => {
  const slipped = arrival(day(5), [day(0, -1), day(2)], [day(1, 12), day(5)]);
  expect(lateness(slipped)).toEqual({ 1: 72, 2: 72, 3: 0 });
  expect(estimatePunctuality([slipped]).rows.map(({ sampleSize }) => sampleSize)).toEqual([
    1, 1, 1,
  ]);
});

test('waiting for a berth is not lateness, but a berthing before the last ETA is the arrival', () => {
  expect(lateness(arrival(day(4), [day(0, 12), day(2)]))).toEqual({ 1: 0 });
  expect(lateness(arrival(day(2, 5), [day(0, 12), day(2)], [day(1, 20), day(2, 9)]))).toEqual({
    1: 5,
  });
});

test('an ETA that is stated after the berthing says nothing', () => {
  expect(lateness(arrival(day(3), [day(0, 12), day(2)], [day(3, 1), day(3)]))).toEqual({ 1: 0 });
  expect(estimatePunctuality([arrival(day(3), [day(4), day(3)])])).toEqual({
    sampleSize: 0,
    rows: [],
  });
});

test('an ETA that is soon corrected by half a day or more never was', () => {
  const corrected = (after: number) =>
    arrival(day(5), [day(1, 23), day(3)], [day(1, 23 + after), day(5)]);
  expect(lateness(corrected(5))).toEqual({ 1: 0, 2: 0 });
  expect(lateness(corrected(7))).toEqual({ 1: 48, 2: 0 });
  // The last before the berthing, too.
  const mistyped = arrival(
    day(3),
    [day(0, 12), day(2)],
    [day(2, 23), day(33)],
    [day(3, 1), day(2)],
  );
  expect(lateness(mistyped)).toEqual({ 1: 0 });
});

test('small changes in quick succession all count', () => {
  const creeping = Array.from({ length: 11 }, (_, n): [number, number] => [
    day(0, 2 * n),
    day(1, 1 + n),
  ]);
  expect(lateness(arrival(day(2), ...creeping))).toEqual({ 1: 10 });
});

test('a call whose last ETA and berthing lie over a week apart has no known arrival', () => {
  for (const berthing of [day(2), day(18)])
    expect(lateness(arrival(berthing, [day(0), day(10)]))).toEqual({});
});

test('an estimate is a valid punctuality, even of a ship that came a month late', () => {
  const { rows } = estimatePunctuality([
    arrival(day(50), [day(0), day(20)], [day(19, 12), day(50)]),
  ]);
  const stored = rows.map(({ daysAhead, onTime, meanLateHours }) => ({
    daysAhead,
    onTime,
    meanLateHours,
  }));
  expect(punctualityRule.parse(stored)).toHaveLength(9);
  expect(stored[8]).toEqual({ daysAhead: 14, onTime: 0, meanLateHours: 168 });
});
