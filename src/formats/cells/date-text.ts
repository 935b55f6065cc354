import { Info } from 'luxon';
import { HOUR, MINUTE } from '../../solver/rules/grid';
import type { Cell } from '../table/sheet';
import { fold } from '../text/words';
import { DAY, serialToMillis } from './serial-date';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface CalendarDay {
  year?: number;
  month: number;
  day: number;
}

export interface TimeText {
  /** Since midnight; `24:00` is a whole day. */
  millis: number;
  /** What follows the time, such as `+01:00` or `EDT`. */
  zone?: string;
}

export interface DateText {
  /** The day under each order that can read it. With `fixed`, the order plays no part. */
  readings: Partial<Record<DateOrder | 'fixed', CalendarDay>>;
  time?: TimeText;
  /** What stands between day and month, where both are numbers. */
  mark?: string;
  /** A bare number, which could as well be something else. */
  isSerial?: boolean;
}

const LANGUAGES = ['en', 'es', 'fr', 'de', 'it', 'pt', 'nl', 'ca', 'sv', 'da', 'tr', 'id'];
const ZONE = String.raw`\(?((?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?|(?!hrs?\b)[a-z]{1,4}|local)\)?`;
const AFTER_TIME = String.raw`(?: ?(?:hrs?|h|uhr)\b)?(?: ?([ap])\.? ?m\b\.?)?(?: ?${ZONE})?$`;
const CLOCK = String.raw`(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?`;
const TERSE_CLOCK = String.raw`(\d\d?)(?:\.?(\d\d)(?:\.?(\d\d))?|(?= ?(?:[ap]\.? ?m|h)\b))`;
const TIME_ALONE = [CLOCK, TERSE_CLOCK].map((clock) => new RegExp(`^${clock}${AFTER_TIME}`, 'i'));
const TIME_LAST = [CLOCK, TERSE_CLOCK].map(
  (clock) =>
    new RegExp(
      String.raw`(?:(?<=\d)[T_]|(?<=\D\d{4})[/:-]|,? (?:(?:at|-|@|/) )?)${clock}${AFTER_TIME}`,
      'i',
    ),
);
/** Seconds or milliseconds since 1970, as web services write a time, from 2008 to 2065. */
const EPOCH = /^(?:\/Date\()?((?:1[2-9]|2\d)\d{8}(?:\d{3})?)(?:(?:[+-]\d{4})?\)\/)?$/;
const DATE_AND_HOUR = /^(19|20)\d\d[01]\d[0-3]\d[0-2]\d$/;
const SERIAL_DAYS = { from: 25_569, to: 73_051 }; // 1970 to 2100

/** More than a bare day and month, which could as well be a range or a fraction. */
export function isSurelyDate(cell: Cell): boolean {
  const date = parseDateText(cell);
  if (!date || date.isSerial) return false;
  return date.time !== undefined || Object.values(date.readings).some((day) => day?.year);
}

/** A time of day on its own: `14:00`, `2 PM`, `1400`, or a spreadsheet's fraction of a day. */
export function parseTimeText(cell: Cell): TimeText | undefined {
  const text = String(cell).normalize('NFKC');
  if (/^0([.,]\d{3,})?$/.test(text) || (typeof cell === 'number' && cell >= 0 && cell < 1)) {
    return { millis: serialToMillis(Number(text.replace(',', '.'))) - serialToMillis(0) };
  }
  return toTime(TIME_ALONE[0].exec(text) ?? TIME_ALONE[1].exec(text));
}

function toTime(match: RegExpExecArray | null): TimeText | undefined {
  if (!match) return undefined;
  const [hour, minute, second] = [1, 2, 3].map((group) => Number(match[group] ?? 0));
  const half = match[4]?.toLowerCase();
  if (minute > 59 || second > 59 || (half === 'a' && hour > 12)) return undefined;
  const hours = half && hour <= 12 ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const millis = hours * HOUR + minute * MINUTE + second * 1000;
  return millis <= DAY ? { millis, zone: match[5] } : undefined;
}

/** A date, with or without a time, in any usual spelling. */
export function parseDateText(cell: Cell): DateText | undefined {
  if (typeof cell === 'string' && cell.length > 100) return undefined;
  const text = String(cell)
    .normalize('NFKC')
    .replace(/^(\d{8})(\d{4}|\d{6})(Z?)$/, '$1 $2$3')
    .replace(/^(\d{4}([-/ ])\d\d\2\d\d)[ T](\d\d)$/, '$1 $3:00')
    .replace(/^(\d{4} \d\d \d\d \d\d) (\d\d)$/, '$1:$2')
    // As JavaScript and the Unix `date` print them.
    .replace(/(GMT[+-]\d{4}) \(.*\)$/, '$1')
    .replace(/^(\w{3} \w{3} \d\d?) (\d\d:\d\d:\d\d(?: \w+)?) (\d{4})$/, '$1 $3 $2')
    .replace(/(\d) ?[年月년월] ?/g, '$1-')
    .replace(/[日일] ?/, ' ')
    .replace(/^(\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?),? (.*\d.*\d.*)$/i, '$2 $1')
    .trim();
  const epoch = EPOCH.exec(text)?.[1];
  if (epoch && !DATE_AND_HOUR.test(epoch)) {
    const iso = new Date(Number(epoch.padEnd(13, '0'))).toISOString();
    return { readings: {}, ...parseDateText(iso), isSerial: true };
  }
  if (/^\d{5}([.,]\d+)?$/.test(text)) return fromSerial(Number(text.replace(',', '.')));

  const clock = TIME_LAST[0].exec(text);
  // Without a colon, "5 Feb 2024" could be a day and 20:24, so the date alone is tried first.
  const dateAlone = clock ? undefined : parseDay(text);
  if (dateAlone) return dateAlone;
  const last = clock ?? TIME_LAST[1].exec(text);
  const time = toTime(last);
  const day = last && time && parseDay(text.slice(0, last.index));
  return day ? { ...day, time } : undefined;
}

function fromSerial(serial: number): DateText | undefined {
  if (serial < SERIAL_DAYS.from || serial > SERIAL_DAYS.to) return undefined;
  const millis = serialToMillis(serial);
  const date = new Date(millis);
  const fixed = {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
  };
  const time = Number.isInteger(serial) ? undefined : { millis: millis % DAY };
  return { readings: { fixed }, time, isSerial: true };
}

function parseDay(text: string): DateText | undefined {
  const compact = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text);
  const yearFirst = compact ?? /^(\d{4})[-/. ] ?(\d\d?)[-/. ] ?(\d\d?)\.?$/.exec(text);
  if (yearFirst) return withReadings({ fixed: toDay(yearFirst[1], yearFirst[2], yearFirst[3]) });

  const [, weekday, rest] = /^(?:(\p{L}+)\.?,? )?(.*)$/u.exec(text) ?? [];
  if (weekday && calendarWords().weekdays.has(fold(weekday)) && !/\p{L}/u.test(rest)) {
    const numeric = /\d[-/.]\d/.test(rest) && parseDay(rest);
    if (numeric) return numeric;
  }
  const parts = /^(\d\d?)([-/.]) ?(\d\d?)(?:\2 ?(\d{4}|\d\d)?)?$/.exec(text);
  if (!parts) return /\p{L}/u.test(text) && /\d/.test(text) ? parseNamedMonth(text) : undefined;
  const [, first, mark, second, last] = parts;
  if (mark === '.' && !last && !text.endsWith('.')) return undefined; // 12.4 is a number
  const ymd = first.length === 2 && last?.length === 2 ? toDay(first, second, last) : undefined;
  const date = withReadings({
    dmy: toDay(last, second, first),
    mdy: toDay(last, first, second),
    ymd,
  });
  return date && { ...date, mark };
}

function parseNamedMonth(text: string): DateText | undefined {
  const { months, weekdays } = calendarWords();
  const names = (text.match(/\p{L}+/gu) ?? [])
    .map(fold)
    .filter((name) => !/^(st|nd|rd|th|er|de|del|of)$/.test(name));
  // "mar" is both March and a Tuesday, and a weekday comes first.
  if (names.length === 2 && weekdays.has(names[0])) names.shift();
  const month = names.length === 1 ? months.get(names[0]) : undefined;
  const numbers = text.match(/\d+/g) ?? [];
  if (!month || numbers.length > 2 || text.includes(':')) return undefined;
  const [day, year] = numbers[0]?.length === 4 ? numbers.reverse() : numbers;
  const fixed = toDay(year, String(month), day ?? '');
  if (!/^\d\d-\p{L}+-\d\d$/u.test(text)) return withReadings({ fixed });
  // Terminal operating systems write 2 March 2026 as 26-Mar-02.
  return withReadings({ dmy: fixed, mdy: fixed, ymd: toDay(day, String(month), year ?? '') });
}

function withReadings(readings: DateText['readings']): DateText | undefined {
  return Object.values(readings).some(Boolean) ? { readings } : undefined;
}

function toDay(yearText: string | undefined, month: string, day: string): CalendarDay | undefined {
  const written = Number(yearText);
  const year = yearText?.length === 2 ? written + (written < 70 ? 2000 : 1900) : written;
  if (yearText !== undefined && !(year >= 1900 && year <= 2200)) return undefined;
  const date = { year: year || undefined, month: Number(month), day: Number(day) };
  return midnightOf(date, 2000) === undefined ? undefined : date;
}

/** The day's start as a wall-clock time, unless there is no such day. */
export function midnightOf({ year, month, day }: CalendarDay, anyYear: number): number | undefined {
  const date = new Date(Date.UTC(year ?? anyYear, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? +date : undefined;
}

let known: { months: Map<string, number>; weekdays: Set<string> } | undefined;

function calendarWords(): NonNullable<typeof known> {
  if (known) return known;
  const spellings = (names: (width: 'long' | 'short') => string[]): [string, number][] =>
    [names('long'), names('short'), names('long').map((name) => fold(name).slice(0, 3))].flatMap(
      (list) => list.map((name, at): [string, number] => [fold(name), at + 1]),
    );
  const months = LANGUAGES.flatMap((locale) =>
    spellings((width) => Info.months(width, { locale })),
  );
  const days = LANGUAGES.flatMap((locale) =>
    spellings((width) => Info.weekdays(width, { locale })),
  );
  known = {
    // "jui" starts both June and July.
    months: new Map(months.filter(([name]) => name !== 'jui').reverse()),
    weekdays: new Set([...days.map(([name]) => name), 'tues', 'thur', 'thurs']),
  };
  return known;
}
