import { z } from 'zod';
import { DATE_ORDERS } from '../cells/date-text';
import { LENGTH_UNITS } from '../cells/units';
import { namedZone } from '../cells/zones';
import { timeZoneRule } from '../problem/values';
import { isEncoding } from '../text/decode-text';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const HOUR_FRACTIONS = ['decimal', 'minutes'] as const;

/** What settles the doubts of any table. What the file itself states comes first. */
export const readOptionsRule = z.strictObject({
  /** Of times that state none. */
  timeZone: z
    .string()
    .refine((name) => namedZone(name), 'is not a time zone, like Europe/Madrid or UTC+8')
    .optional(),
  /** The terminal's zone: that of times which the file calls local, and a choice to offer. */
  localZone: timeZoneRule.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  /** Of the first date in the file, where dates state none. */
  year: z.int().min(1900).max(2200).optional(),
  /** Of lengths, drafts and heights that state none. */
  unit: z.enum(LENGTH_UNITS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  /** Whether a time such as 6.25 is a quarter past, or 25 minutes past. */
  hourFractions: z.enum(HOUR_FRACTIONS).optional(),
  encoding: z.string().refine(isEncoding, 'is not an encoding, like windows-1251').optional(),
  /** A workbook's sheet, a page's table, or the path of a list in JSON or XML. */
  sheet: z.string().optional(),
  /** Also read the rows that are hidden, filtered away or struck out. */
  includeHiddenRows: z.boolean().optional(),
});

export type ReadOptions = z.output<typeof readOptionsRule>;
