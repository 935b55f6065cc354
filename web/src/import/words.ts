import type { RowFaultFragment } from '../generated/graphql';

/** The list's field for each stored one whose name differs. */
const LISTED_AS: Record<string, string> = {
  vesselName: 'vessel',
  actualPositionMetres: 'position',
};

/** What a person calls a field, by the labels that came with a preview. */
export function labelOf(field: string, fields: { field: string; label: string }[]): string {
  const known = LISTED_AS[field] ?? field;
  return fields.find((one) => one.field === known)?.label ?? field;
}

export const STATUS_MEANINGS = {
  expected: 'Still to come',
  berthed: 'Berthed',
  departed: 'Departed',
  cancelled: 'Cancelled',
};

const UNITS = { m: 'Metres', cm: 'Centimetres', mm: 'Millimetres', ft: 'Feet' };

/** For each option that can settle a doubt: its name, and words for its values. */
export const OPTIONS: Partial<Record<string, { label: string; values?: Record<string, string> }>> =
  {
    timeZone: { label: 'Time zone of the file' },
    dateOrder: {
      label: 'Order of dates',
      values: { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' },
    },
    year: { label: 'Year of the first date' },
    unit: { label: 'Unit', values: UNITS },
    decimalMark: {
      label: 'Decimal mark',
      values: { point: 'Point, as in 12.5', comma: 'Comma, as in 12,5' },
    },
    hourFractions: {
      label: 'A time like 6.25',
      values: { decimal: 'Decimal hours: a quarter past six', minutes: 'Hours and minutes: 06:25' },
    },
    encoding: { label: 'Encoding' },
    sheet: { label: 'Sheet' },
    kind: {
      label: 'Kind of table',
      values: {
        readings: 'Regular readings',
        'high-low': 'High and low waters',
        diurnal: 'One high and one low water a day',
      },
    },
  };

export function describeFault({ column, value, message }: RowFaultFragment): string {
  return `${column ?? 'The row'} ${message}${value ? `: “${value}”` : ''}`;
}
