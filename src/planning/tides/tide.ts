import type { Prisma, Transaction } from '../../db/client';
import { parseInput, spanRule, tideRule } from '../../formats/problem';
import { readingWarnings } from '../../formats/tides/tide-check';
import type { Horizon, TideReading } from '../../solver/problem';
import { LONGEST_READING_GAP } from '../../solver/rules/tide';
import type { Caller } from '../access/caller';
import type { Finding } from '../quay-state/findings';
import { insertRows } from '../storage/bulk';
import { type Change, recordChanges } from '../storage/changes';
import { lockTerminal } from '../storage/lock';
import { rebuildCycles } from './rebuild-cycles';

/** Prisma cannot write a year of five digits. */
export const LAST_INSTANT = Date.UTC(10_000, 0) - 1;

/** Selects the readings that bear on the tide between two instants. */
export function readingsAround(from: Date, to: Date): Prisma.TideReadingWhereInput {
  const gte = +from - LONGEST_READING_GAP;
  const lte = Math.min(+to + LONGEST_READING_GAP, LAST_INSTANT);
  return { time: { gte: new Date(gte), lte: new Date(lte) } };
}

/** Those of a snapshot's readings that bear on its horizon. The rest are for simulations. */
export function tideWithin({ end }: Horizon, readings: TideReading[] = []): TideReading[] {
  const last = Date.parse(end) + LONGEST_READING_GAP;
  return readings.filter(({ time }) => Date.parse(time) <= last);
}

export function tideReading({ time, height }: { time: Date; height: number }): TideReading {
  return { time: time.toJSON(), height };
}

/** Without `from` and `to`, all of it. */
export async function loadTide(
  db: Transaction,
  terminalId: string,
  from?: Date,
  to?: Date,
): Promise<TideReading[]> {
  const where = { terminalId, ...(from && to && readingsAround(from, to)) };
  return (await db.tideReading.findMany({ where, orderBy: { time: 'asc' } })).map(tideReading);
}

/** Replaces the tide from the first of the readings to the last, and gives how many there are. */
export async function storeTide(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: unknown,
): Promise<number> {
  const readings = parseInput(tideRule, input, 'readings');
  await lockTerminal(tx, caller, terminalId);
  if (readings.length === 0) return 0;
  const [from, to] = [readings[0].time, readings[readings.length - 1].time].map(
    (time) => new Date(time),
  );
  const where = { terminalId, time: { gte: from, lte: to } };
  const stored = await tx.tideReading.findMany({ where, orderBy: { time: 'asc' } });
  const same = ({ time, height }: TideReading, index: number): boolean =>
    Date.parse(time) === +stored[index].time && height === stored[index].height;
  if (stored.length === readings.length && readings.every(same)) return readings.length;

  await tx.tideReading.deleteMany({ where });
  await insertTide(tx, terminalId, readings);
  const change = tideChange(terminalId, from, to, stored.length, readings.length);
  await recordChanges(tx, caller, terminalId, [change]);
  return readings.length;
}

/** As `storeTide`, and it also tells where the readings are not like a tide. */
export async function storeCheckedTide(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: unknown,
): Promise<{ count: number; warnings: string[] }> {
  const readings = parseInput(tideRule, input, 'readings');
  const count = await storeTide(tx, caller, terminalId, readings);
  const { timeZone } = await tx.terminal.findUniqueOrThrow({ where: { id: terminalId } });
  return { count, warnings: readingWarnings(readings, timeZone) };
}

/** However they came to be stored, readings that are not like a tide are named wherever a plan goes by them. */
export function doubtfulTide(readings: TideReading[], timeZone: string): Finding[] {
  return readingWarnings(readings, timeZone).map((message) => ({
    kind: 'DOUBTFUL_TIDE',
    callIds: [],
    message,
    remedy: 'Import the tide again, or delete the readings that are false.',
  }));
}

/** Removes the readings in `[from, to)`, and gives how many there were. */
export async function deleteTide(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  { from, to }: { from: Date; to: Date },
): Promise<number> {
  parseInput(spanRule, { from, to });
  await lockTerminal(tx, caller, terminalId);
  const where = { terminalId, time: { gte: from, lt: to } };
  const { count } = await tx.tideReading.deleteMany({ where });
  if (count === 0) return 0;
  await rebuildCycles(tx, terminalId, from, to);
  await recordChanges(tx, caller, terminalId, [tideChange(terminalId, from, to, count, 0)]);
  return count;
}

/** The readings must be in order of time. */
export async function insertTide(
  tx: Transaction,
  terminalId: string,
  readings: TideReading[],
): Promise<void> {
  if (readings.length === 0) return;
  const rows = readings.map(({ time, height }) => ({ terminalId, time: new Date(time), height }));
  await insertRows(tx, 'TideReading', rows);
  await rebuildCycles(tx, terminalId, rows[0].time, rows[rows.length - 1].time);
}

function tideChange(id: string, from: Date, to: Date, before: number, after: number): Change {
  return {
    action: before === 0 ? 'CREATED' : after === 0 ? 'DELETED' : 'UPDATED',
    subject: 'TIDE',
    subjectId: id,
    label: `${from.toJSON()} to ${to.toJSON()}`,
    before: { readings: before },
    after: { readings: after },
  };
}
