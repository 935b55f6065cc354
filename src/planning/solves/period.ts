// Which of the open calls a solve takes, where it is to look only some days ahead.
import { z } from 'zod';
import type { Schedule, Transaction } from '../../db/client';
import { parseInput, refuseFaults } from '../../formats/problem';
import { HOUR } from '../../solver/rules/grid';
import type { CallPeriod } from '../quay-state/findings';
import { readSolved } from '../schedules/stored-schedule';

const daysAheadRule = z.number().positive().max(366).nullish();

export interface PeriodRequest {
  from?: Date | null;
  to?: Date | null;
  /** Null takes every open call, whatever the baseline took. */
  daysAhead?: number | null;
}

/** A re-plan looks as far ahead as its baseline did, so that the period rolls on with the clock. */
export async function periodOf(
  db: Transaction,
  { from, to, daysAhead: asked }: PeriodRequest,
  now: Date,
  baseline?: Schedule,
): Promise<CallPeriod | undefined> {
  let daysAhead = parseInput(daysAheadRule, asked, 'daysAhead');
  if (to && daysAhead) refuseFaults([{ path: 'daysAhead', message: 'cannot be given beside to' }]);
  if (baseline && !to && daysAhead === undefined) {
    const [{ records }] = await readSolved(db, [baseline.runId]);
    daysAhead = records.assumptions?.period?.daysAhead;
  }
  if (!daysAhead) return undefined;
  const callsBefore = new Date(+(from ?? now) + daysAhead * 24 * HOUR).toJSON();
  return { daysAhead, callsBefore };
}
