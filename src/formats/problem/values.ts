import { z } from 'zod';

const INSTANT =
  /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d)(\.\d{1,9})?)?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const FIRST_INSTANT = Date.UTC(1000, 0);
const END_OF_INSTANTS = Date.UTC(10_000, 0);

/** Text that PostgreSQL can store. */
export const textRule = z
  .string()
  .refine((text) => !text.includes('\0'), 'contains a NUL character')
  .refine((text) => !/\p{Surrogate}/u.test(text), 'is not valid Unicode');

export const nameRule = textRule.max(200).refine((text) => text.trim() !== '', 'is empty');

/** Gives a spelling that `Date.parse` reads. A `Date`, as GraphQL hands over, is taken too. */
export const instantRule = z.preprocess(
  (value) => (value instanceof Date ? value.toJSON() : value),
  z.string().transform((text, context) => {
    const spelt = text
      .toUpperCase()
      .replace(' ', 'T')
      .replace(/(T.*[+-]\d\d):?(\d\d)?$/, withColon);
    const message = instantFault(text, spelt);
    if (message) context.issues.push({ code: 'custom', message, input: text });
    return spelt;
  }),
);

function withColon(_offset: string, hours: string, minutes = '00'): string {
  return `${hours}:${minutes}`;
}

function instantFault(text: string, spelt: string): string | undefined {
  const parts = INSTANT.exec(text);
  if (!parts) return 'is not a date and time with a UTC offset, like 2026-03-02T14:00:00+01:00';
  if (!parts[8]) return 'has no UTC offset';
  const [year, month, day] = parts.slice(1, 4).map(Number);
  const time = Date.parse(spelt);
  // Date.parse turns 30 February into 2 March.
  const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
  if (Number.isNaN(time) || day > lastDay) return 'is not a real date and time';
  if (Math.abs(Number.parseInt(parts[8].slice(0, 3))) > 18) return 'has an impossible UTC offset';
  if (time < FIRST_INSTANT || time >= END_OF_INSTANTS) return 'is outside the years 1000 to 9999';
  return undefined;
}

export const timeZoneRule = z
  .string()
  .refine(isTimeZone, 'is not the name of a time zone, like Europe/Madrid');

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone });
    // Only newer runtimes take an offset for a name, and a file must be valid on all of them.
    return /^[a-z]/i.test(timeZone);
  } catch {
    return false;
  }
}

/**
 * A check that one field does not come before another. It runs even when other fields are faulty,
 * so that one refusal names everything.
 */
export function inOrder(
  first: string,
  second: string,
  { mayEqual }: { mayEqual: boolean },
): z.core.$ZodCheck<object> {
  return z.superRefine<object>(
    (value, context) => {
      const { [first]: low, [second]: high } = value as Record<string, unknown>;
      const lead = magnitude(high) - magnitude(low);
      if (!(lead < 0 || (lead === 0 && !mayEqual))) return;
      const [less, notMore] =
        typeof low === 'number' ? ['below', 'not above'] : ['before', 'not after'];
      const relation = mayEqual ? less : notMore;
      const message = `is ${relation} ${first} (${String(low)})`;
      context.addIssue({ code: 'custom', path: [second], message, input: high });
    },
    { when: ({ value }) => typeof value === 'object' && value !== null },
  );
}

function magnitude(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && INSTANT.exec(value)?.[8] ? Date.parse(value) : NaN;
}

// The upper ends are far beyond any port. They catch a wrong unit, and keep sums exact enough.
export const slotMinutesRule = z.literal([15, 30, 60]);
export const minutesRule = z.number().min(0).max(100_000);
export const costRule = z.number().min(0).max(1e9);
export const workloadRule = z.number().min(0).max(1e9);
export const depthRule = z.number().min(-50).max(1000);
/** Metres from a berth's start, to a point on the berth. */
export const metreMarkRule = z.number().min(0).max(100_000);
/** Metres from a berth's start, to a point that may lie beyond either end. */
export const positionRule = z.number().min(-100_000).max(100_000);
export const draftRule = z.number().min(0).max(100);
export const craneCountRule = z.int().min(0).max(1000);
export const craneCountsRule = z.array(craneCountRule).min(1).max(100_000);
export const confidenceRule = z.number().min(0.5).lt(1);
export const berthNamesRule = z.array(nameRule).min(1, 'is empty; leave it out to allow any berth');
