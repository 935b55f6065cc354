// Keeps a berth and what is measured along it in agreement: its shallows and closures, the reach of
// cranes, and pinned positions. Otherwise one change to the berth would stop every later solve.
import type { Transaction } from '../../db/client';
import { berthFaults, callFaults, markFaults, refuseFaults } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { type Fault, InputError } from '../../solver/input-error';
import { assertSizeWithinLimits } from '../../solver/limits';
import type { Berth, Call, MetreMarks, Problem } from '../../solver/problem';
import { Grid } from '../../solver/rules/grid';
import { METRE_TOLERANCE } from '../../solver/rules/places';
import { present } from '../storage/fields';
import {
  berthOutline,
  type BerthRecord,
  callInclude,
  callRecord,
  OPEN_STATUSES,
} from '../storage/records';

/** Refuses a new berth, or a change to the stored one, by the field of the input that is at fault. */
export async function assertBerthFits(
  tx: Transaction,
  terminalId: string,
  berth: Berth,
  stored?: BerthRecord,
): Promise<void> {
  refuseFaults(berthFaults(berth, 'input'));
  if (berth.continuous) await assertBollardsWithinLimit(tx, terminalId, berth, stored?.id);
  if (!stored) return;
  refuseFaults([
    ...(await marksBeyondEnd(tx, berth, stored)),
    ...(await lostPins(tx, berth, stored)),
  ]);
}

async function assertBollardsWithinLimit(
  tx: Transaction,
  terminalId: string,
  berth: Berth,
  id?: string,
): Promise<void> {
  const others = await tx.berth.findMany({
    where: { terminalId, continuous: true, NOT: { id: id ?? '' } },
  });
  assertBollardsWithin([...others.map(berthOutline), berth], 'input.continuous');
}

/** Refuses continuous berths with more bollards between them than any solve takes. */
export function assertBollardsWithin(berths: Berth[], path: string): void {
  const start = new Date().toJSON();
  const quay: Problem = {
    format: 'quayplan-problem/1',
    horizon: { start, end: start },
    terminal: {
      name: '',
      timeZone: 'UTC',
      craneRate: { mean: 1 },
      berths,
      cranes: [],
    },
    calls: [],
  };
  try {
    assertSizeWithinLimits(quay, new Grid(quay.horizon));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `makes a quay that ${error.faults[0].message}`;
    throw new InputError([{ path, message }], error.code);
  }
}

async function marksBeyondEnd(
  tx: Transaction,
  berth: Berth,
  stored: BerthRecord,
): Promise<Fault[]> {
  const reaches = await tx.craneReach.findMany({
    where: { berthId: stored.id },
    include: { crane: { select: { name: true } } },
    orderBy: [{ crane: { position: 'asc' } }, { position: 'asc' }],
  });
  const marked = [
    ...stored.closures.map((marks) => ({
      marks,
      what: `the closure ${quote(marks.reason ?? marks.id)}`,
    })),
    ...reaches.map(({ crane, fromMetre, toMetre }) => ({
      marks: present<MetreMarks>({ fromMetre, toMetre }),
      what: `the reach of the crane ${quote(crane.name)}`,
    })),
  ];
  return marked
    .filter(({ marks }) => markFaults(marks, berth, '').length > 0)
    .map(({ marks, what }) => ({
      path: 'input.length',
      message: `is too short for ${what}, which has a mark at ${marks.toMetre ?? marks.fromMetre} m. Change that first: ${berth.length}`,
    }));
}

async function lostPins(tx: Transaction, berth: Berth, stored: BerthRecord): Promise<Fault[]> {
  const rows = await tx.call.findMany({
    where: { pinBerthId: stored.id, pinPosition: { not: null }, status: { in: OPEN_STATUSES } },
    include: callInclude,
    orderBy: { id: 'asc' },
  });
  const fits = ({ pin, vessel }: Call, { length = Infinity }: Berth): boolean =>
    pin!.position! < length && pin!.position! + (vessel.length ?? 0) <= length + METRE_TOLERANCE;
  return rows.map(callRecord).flatMap((call): Fault[] => {
    const pinned = `the call ${quote(call.reference)}, which is pinned at ${call.pin!.position} m. Change its pin first`;
    if (fits(call, stored) && !fits(call, berth)) {
      return [{ path: 'input.length', message: `is too short for ${pinned}: ${berth.length}` }];
    }
    if (callFaults(call, [{ ...berth, name: stored.name }], '').length === 0) return [];
    return berth.continuous
      ? [{ path: 'input.continuous', message: `leaves no bollard for ${pinned}` }]
      : [{ path: 'input.continuous', message: `is needed by ${pinned}` }];
  });
}
