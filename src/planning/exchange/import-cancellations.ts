// The two ways in which an import cancels a call: a row says so, or the user asks it of an absent call.
import { z } from 'zod';
import type { Transaction } from '../../db/client';
import type { CallRow, PartialCall } from '../../formats/calls/call-row';
import { isWhole, wholeCall } from '../../formats/calls/complete-calls';
import { nameRule, parseInput, refuseFaults } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { type Caller, carrierFilter } from '../access/caller';
import type { CallRecord } from '../storage/records';

/** What is written for a row that cancels its call, if anything can be. */
export function cancellation(
  planned: CallRow & { stored?: CallRecord },
  warnings: string[],
): (Partial<PartialCall> & { status: 'CANCELLED' }) | undefined {
  const { row, call, stored, faults } = planned;
  const isOdd = faults.some(({ column }) => column === undefined);
  if (stored && !isOdd && !stored.actualBerthing && stored.status !== 'DEPARTED') {
    return { reference: stored.reference, status: 'CANCELLED' };
  }
  if (!stored && isWhole({ ...planned, isCancelled: false })) {
    return { ...wholeCall(call), status: 'CANCELLED' };
  }
  const cause = isOdd ? 'is in doubt' : stored ? 'has already berthed' : 'is not stored';
  warnings.push(
    `Row ${row} cancels ${quote(call.reference)}, which ${cause}; nothing was changed.`,
  );
  return undefined;
}

/** Only calls that are asked for by reference, so that none is cancelled that nobody has looked at. */
export async function absentCancellations(
  db: Transaction,
  caller: Caller,
  terminalId: string,
  { rows, absent }: { rows: CallRow[]; absent: CallRecord[] },
  cancelAbsent: string[] | null | undefined,
): Promise<object[]> {
  const asked = parseInput(z.array(nameRule), cancelAbsent ?? [], 'input.cancelAbsent');
  if (asked.length === 0) return [];
  // So that the import can be repeated.
  const done = await db.call.findMany({
    where: { terminalId, reference: { in: asked }, status: 'CANCELLED', ...carrierFilter(caller) },
    select: { reference: true },
  });
  const expected = absent.filter(({ status }) => status === 'EXPECTED');
  const allowed = new Set([...expected, ...done].map(({ reference }) => reference));
  for (const { call } of rows) allowed.delete(call.reference ?? '');
  refuseFaults(
    asked.flatMap((reference, at) => {
      const message = `is not an expected call that the file lacks: ${quote(reference)}`;
      return allowed.has(reference) ? [] : { path: `input.cancelAbsent[${at}]`, message };
    }),
  );
  return [...new Set(asked)].map((reference) => ({ reference, status: 'CANCELLED' }));
}
