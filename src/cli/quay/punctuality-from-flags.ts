/** What the flags for late ships of `quay-flags.ts` add to a problem. */
import {
  graceMinutesRule,
  nameRule,
  parseInput,
  PUNCTUALITY_LIMITS,
  punctualityRowRule,
} from '../../formats/problem';
import { refusal } from '../../formats/text/refusal';
import type { Call, Punctuality, Terminal } from '../../solver/problem';
import { formatLocal } from '../../solver/rules/grid';
import { withPaths } from '../table-flags';
import type { QuayFlags } from './quay-flags';
import { RuleText } from './rule-text';

const MINUTE = 60_000;

/** Each `--punctuality` is one row, of the terminal or of a carrier. They may come in any order. */
export function withPunctuality(terminal: Terminal, flags: QuayFlags): Terminal {
  if (!flags.punctuality) {
    if ((flags.graceMinutes ?? flags.asOf) === undefined) return terminal;
    throw refusal('--grace-minutes and --as-of count only for late ships: give --punctuality.');
  }
  const rowsOf = new Map<string | undefined, Punctuality>();
  for (const text of flags.punctuality) {
    const rule = new RuleText('--punctuality', text, ['late-hours', 'days-ahead', 'carrier']);
    const row = rule.checked(punctualityRowRule, {
      daysAhead: rule.number('days-ahead') ?? 0,
      onTime: rule.number(),
      meanLateHours: rule.number('late-hours') ?? (rule.number() === 1 ? 0 : undefined),
    });
    const carrier = withPaths(
      () => '--punctuality: carrier',
      () => parseInput(nameRule.optional(), rule.text('carrier'), 'carrier'),
    );
    const rows = rowsOf.get(carrier) ?? [];
    if (rows.some(({ daysAhead }) => daysAhead === row.daysAhead)) {
      throw rule.refusal(`another one already holds for days-ahead=${row.daysAhead}`);
    }
    if (rows.length === PUNCTUALITY_LIMITS.rows) {
      throw rule.refusal(`the terminal or a carrier can have at most ${rows.length} of these`);
    }
    rowsOf.set(
      carrier,
      [...rows, row].sort((a, b) => a.daysAhead - b.daysAhead),
    );
  }
  const carriers = [...rowsOf].flatMap(([carrier, punctuality]) =>
    carrier === undefined ? [] : { carrier, punctuality },
  );
  return {
    ...terminal,
    punctuality: rowsOf.get(undefined),
    carrierPunctuality: carriers.length > 0 ? carriers : undefined,
    graceMinutes: withPaths(
      (path) => `--${path}`,
      () => parseInput(graceMinutesRule.optional(), flags.graceMinutes, 'grace-minutes'),
    ),
  };
}

/**
 * When the list's ETAs were known, where no flag says: now, or for a list of the past, at the plan's
 * start. It decides how late each ship may be, so a warning states it.
 */
export function assumedAsOf(
  { terminal, calls }: { terminal: Terminal; calls: Call[] },
  { start, now }: { start: number; now: number },
  warnings: string[],
): number {
  const isAhead = calls.some(({ eta }) => Date.parse(eta) > now);
  const asOf = isAhead ? Math.floor(now / MINUTE) * MINUTE : start;
  warnings.push(
    `The ETAs are taken as known at ${formatLocal(asOf, terminal.timeZone)}, and a ship due by then as ` +
      'arrived. To count the days ahead from another time, use --as-of.',
  );
  return asOf;
}
