/** The input rules of spans of time: plain ones, and the closures, outages and bans that may repeat. */
import { z } from 'zod';
import { REPEATS } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import { DAYS_BETWEEN_REPEATS } from '../../solver/rules/repeats';
import { inOrder, instantRule, metreMarkRule } from './values';

export const spanRule = z
  .strictObject({ from: instantRule, to: instantRule })
  .check(inOrder('from', 'to', { mayEqual: false }));

export const repeatsRule = z.enum(REPEATS);

/** An outage, and the times of a closure or a ban. Add fields with `.safeExtend()`. */
export const repeatingSpanRule = spanRule
  .safeExtend({ repeats: repeatsRule.optional(), until: instantRule.optional() })
  .check(inOrder('from', 'until', { mayEqual: false }))
  .superRefine(({ from, to, repeats, until }, context) => {
    if (until !== undefined && repeats === undefined) {
      const message = 'needs repeats, "daily" or "weekly"';
      context.addIssue({ code: 'custom', path: ['until'], message, input: until });
    }
    if (repeats === undefined) return;
    const period = DAYS_BETWEEN_REPEATS[repeats] * 24;
    if (Date.parse(to) - Date.parse(from) > period * HOUR) {
      const message = `makes a span of more than ${period} hours, which repeats onto itself`;
      context.addIssue({ code: 'custom', path: ['repeats'], message, input: repeats });
    }
  });

/** A missing mark means the berth's end. `markFaults` holds the marks to the berth's length. */
export const metreMarksShape = {
  fromMetre: metreMarkRule.optional(),
  toMetre: metreMarkRule.positive().optional(),
};
export const marksInOrder = inOrder('fromMetre', 'toMetre', { mayEqual: false });

export const closureRule = repeatingSpanRule.safeExtend(metreMarksShape).check(marksInOrder);

/** The length from which a ban or a limit concerns a vessel. */
export const minLengthRule = z.number().min(0).max(2000);

export const movementBanRule = repeatingSpanRule.safeExtend({
  minLength: minLengthRule.optional(),
});
