/** The input rules for how late ships are. The file, the API and the command line share them. */
import { z } from 'zod';
import type { Problem } from '../../solver/problem';
import { LATEST_HOURS } from '../../solver/rules/punctuality';
import { quote } from '../text/quote';
import { suggest } from '../text/suggest';
import { nameRule } from './values';

export const PUNCTUALITY_LIMITS = { rows: 30, daysAhead: 365, carriers: 1000 };

export const punctualityRowRule = z
  .strictObject({
    daysAhead: z.number().min(0).max(PUNCTUALITY_LIMITS.daysAhead),
    onTime: z.number().min(0).max(1),
    meanLateHours: z.number().min(0).max(LATEST_HOURS),
  })
  .refine(({ onTime, meanLateHours }) => meanLateHours !== 0 || onTime >= 1, {
    path: ['meanLateHours'],
    message: 'must be more than 0, unless every ship is on time',
  });

/** An empty list is allowed, and counts as none. */
export const punctualityRule = z
  .array(punctualityRowRule)
  .max(PUNCTUALITY_LIMITS.rows)
  .superRefine((rows, context) => {
    rows.forEach(({ daysAhead }, at) => {
      if (at === 0 || daysAhead > rows[at - 1].daysAhead) return;
      const message = `must be more than in the row before (${rows[at - 1].daysAhead})`;
      context.addIssue({ code: 'custom', path: [at, 'daysAhead'], message, input: daysAhead });
    });
  });

/** The whole list, in which a carrier comes at most once. */
export const carrierPunctualityRule = z
  .array(z.strictObject({ carrier: nameRule, punctuality: punctualityRule }))
  .max(PUNCTUALITY_LIMITS.carriers)
  .superRefine((entries, context) => {
    const carriers = entries.map(({ carrier }) => carrier);
    carriers.forEach((carrier, at) => {
      const first = carriers.indexOf(carrier);
      if (first === at) return;
      const message = `repeats the carrier of entry ${first}`;
      context.addIssue({ code: 'custom', path: [at, 'carrier'], message, input: carrier });
    });
  });

export const graceMinutesRule = z
  .number()
  .min(0)
  .max(LATEST_HOURS * 60);

/** A carrier without a call is no fault, since it may come next week. But it may be misspelt. */
export function carrierWarnings({ terminal, calls }: Problem): string[] {
  const carriers = [...new Set(calls.flatMap(({ carrier }) => carrier ?? []))];
  return (terminal.carrierPunctuality ?? [])
    .filter(({ carrier }) => !carriers.includes(carrier))
    .map(
      ({ carrier }) =>
        `No call has the carrier ${quote(carrier)}, so its punctuality is not used${suggest(carrier, carriers) || '.'}`,
    );
}
