// Keeps the stored tide cycles equal to those of all the readings, while reading only those near a change.
// `tideCycles` goes through the readings once, and after a low water or a gap it depends on nothing
// earlier. So it can start at such a point before the change, and stop at one after it.
import type { TideCycle, Transaction } from '../../db/client';
import { insertRows } from '../storage/bulk';
import { type Cycle, tideCycles } from './tide-cycles';

/** How many cycles past a change are looked at first. A change seldom reaches beyond one. */
const CYCLES_AHEAD = 3;

/** Follows a change to the readings from `from` to `to`, both included. */
export async function rebuildCycles(
  tx: Transaction,
  terminalId: string,
  from: Date,
  to: Date,
): Promise<void> {
  // A low water is certain only once the water has risen from it, as it has by the next high water.
  const first = await tx.tideCycle.findFirst({
    where: { terminalId, from: { lt: from }, highTime: { lt: from } },
    orderBy: { from: 'desc' },
  });
  const { cycles, end } = await cyclesUntilUnchanged(tx, terminalId, first, to);
  await tx.tideCycle.deleteMany({ where: { terminalId, from: { gte: first?.from, lt: end } } });
  await insertRows(
    tx,
    'TideCycle',
    cycles.map((cycle) => ({ ...cycle, terminalId })),
  );
}

/** The new cycles from `first` on, up to the `end` from which the stored ones hold, if there is one. */
async function cyclesUntilUnchanged(
  tx: Transaction,
  terminalId: string,
  first: TideCycle | null,
  changedTo: Date,
): Promise<{ cycles: Cycle[]; end?: Date }> {
  for (let take = CYCLES_AHEAD; ; take *= 4) {
    const ahead = await tx.tideCycle.findMany({
      where: { terminalId, from: { gt: changedTo } },
      orderBy: { from: 'asc' },
      take,
    });
    const readTo = ahead.length === take ? ahead[take - 1].to : undefined;
    const readings = await tx.tideReading.findMany({
      where: { terminalId, time: { gte: first?.from, lte: readTo } },
      select: { time: true, height: true },
      orderBy: { time: 'asc' },
    });
    const cycles = tideCycles(readings);
    // Without the readings before it, the first is not seen to be a low water.
    if (first?.lowTime)
      Object.assign(cycles[0], { lowTime: first.lowTime, lowHeight: first.lowHeight });

    const stored = new Set(ahead.map(startOf));
    const same = cycles.findIndex((cycle) => stored.has(startOf(cycle)));
    if (same >= 0) return { cycles: cycles.slice(0, same), end: cycles[same].from };
    if (!readTo) return { cycles };
  }
}

function startOf({ from, lowTime }: Cycle | TideCycle): string {
  return `${+from} ${lowTime ? 'low water' : 'after a gap'}`;
}
