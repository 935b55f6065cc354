/**
 * The times of a closure, an outage or a ban, as a flag writes them by the terminal's clock:
 * `23:00-05:00` for every day, `Sat 22:00-Mon 06:00` for every week, or two dates with `/` between.
 */
import { DateTime } from 'luxon';
import { quote } from '../../formats/text/quote';
import type { Repeats } from '../../solver/problem';
import { formatInstant } from '../../solver/rules/grid';
import { DAYS_BETWEEN_REPEATS } from '../../solver/rules/repeats';
import type { RuleText } from './rule-text';

export const SPAN_SETTINGS = ['repeats', 'until'] as const;
type SpanText = Pick<RuleText<(typeof SPAN_SETTINGS)[number]>, 'value' | 'text' | 'refusal'>;

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const DAY_MINUTES = 24 * 60;
const FORMS = '23:00-05:00, "Sun 06:00-18:00" or 2026-03-02T08:00/2026-03-04T18:00';

/** A local date, or a date and time, in epoch milliseconds; undefined if it is neither. */
export function parseLocalTime(text: string, zone: string): number | undefined {
  const time = DateTime.fromISO(text.trim().replace(' ', 'T'), { zone });
  return time.isValid && /^\s*\d{4}-/.test(text) ? time.toMillis() : undefined;
}

/** The span's fields, for its rule to check. One given by times of day already holds at `start`. */
export function spanFields(rule: SpanText, timeZone: string, start: number): object {
  const timeOf = (text: string): number => {
    const time = parseLocalTime(text, timeZone);
    if (time !== undefined) return time;
    throw rule.refusal(`${quote(text)} is not a date like 2026-03-02 or 2026-03-02T08:00`);
  };
  const untilText = rule.text('until');
  const until = untilText === undefined ? undefined : timeOf(untilText);
  const dates = rule.value.split('/');
  const { from, to, repeats } =
    dates.length === 2
      ? { from: timeOf(dates[0]), to: timeOf(dates[1]), repeats: rule.text('repeats') }
      : byTheClock(rule, DateTime.fromMillis(Math.min(start, until ?? start), { zone: timeZone }));
  const instant = (time?: number): string | undefined =>
    time === undefined ? undefined : formatInstant(time, timeZone);
  return { from: instant(from), to: instant(to), repeats, until: instant(until) };
}

interface ClockTime {
  /** 0 is Monday. */
  weekday?: number;
  minutes: number;
}

function clockTime(text = ''): ClockTime | undefined {
  const [, day, hour, minute] = /^\s*(?:([a-z]{3,}) *)?(\d\d?):([0-5]\d)\s*$/i.exec(text) ?? [];
  const weekday = day
    ? WEEKDAYS.findIndex((name) => name.startsWith(day.toLowerCase()))
    : undefined;
  const minutes = Number(hour) * 60 + Number(minute);
  return minutes <= DAY_MINUTES && weekday !== -1 ? { weekday, minutes } : undefined;
}

function byTheClock(
  rule: SpanText,
  start: DateTime,
): { from: number; to: number; repeats: Repeats } {
  const ends = rule.value.split('-');
  const [first, last] = ends.map(clockTime);
  const isWeekly = first?.weekday !== undefined;
  if (ends.length !== 2 || !first || !last || (!isWeekly && last.weekday !== undefined)) {
    throw rule.refusal(`${quote(rule.value)} is not a span like ${FORMS}`);
  }
  const repeats = isWeekly ? 'weekly' : 'daily';
  if ((rule.text('repeats') ?? repeats) !== repeats) {
    throw rule.refusal(`such a span repeats ${repeats}; write it as one of ${FORMS}`);
  }
  const period = DAYS_BETWEEN_REPEATS[repeats];
  const { weekday = 0 } = first;
  const apart = ((last.weekday ?? weekday) - weekday) * DAY_MINUTES + last.minutes - first.minutes;
  if (apart === 0) throw rule.refusal('it ends at the time at which it begins');
  const round = (last.weekday === undefined ? 1 : period) * DAY_MINUTES;
  const length = apart > 0 ? apart : apart + round;

  // Repeats copy the first span's times, so it must not be one that a change of the clocks has bent.
  const firstDay = isWeekly ? weekday + 1 - start.weekday : 0;
  for (let periods = 1; ; periods++) {
    const day = start.plus({ days: firstDay - periods * period }).startOf('day');
    const from = day.plus({ minutes: first.minutes });
    const to = from.plus({ minutes: length });
    const isStraight = day.hour === 0 && day.offset === from.offset && day.offset === to.offset;
    if (isStraight) return { from: from.toMillis(), to: to.toMillis(), repeats };
  }
}
