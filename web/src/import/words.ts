import type { ImportDefaultsInput, RowFaultFragment } from '../generated/graphql';

/** The list's field for each stored one whose name differs. */
const LISTED_AS: Record<string, string> = {
  vesselName: 'vessel',
  voyageNumber: 'voyage',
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

/** Options that a warning may call for, though no doubt asks. */
export const SETTINGS = {
  unit: 'Unit, where none is stated',
  hourFractions: 'Times of day like 6.25',
};

/** The labels of the controls for the other options that a warning may name. */
export const CONTROLS = {
  columns: 'Columns and other settings',
  sheet: 'Sheet or list to read',
  includeHiddenRows: 'Also read hidden, filtered and struck-out rows',
  statuses: 'What these statuses mean',
};

export const BOLLARD_OPTIONS = {
  bollardSpacing: 'Bollard spacing (m)',
  firstBollard: 'First bollard’s number',
};

export const DEFAULTS: Record<keyof ImportDefaultsInput, string> = {
  workload: 'Workload',
  stayHours: 'Hours from ETA to ETD',
  waitingCost: 'Waiting cost an hour',
  delayCost: 'Delay cost an hour',
  arrivalDraft: 'Draft (m)',
  vesselLength: 'Length (m)',
  costPerMetre: 'Cost of each metre away',
  otherBerthCost: 'Cost of another berth',
};

const LABELS = new Map<string, string>([
  ...Object.entries({ ...SETTINGS, ...CONTROLS, ...BOLLARD_OPTIONS }).map(
    ([name, label]) => [`options.${name}`, label] as const,
  ),
  ...Object.entries(DEFAULTS).map(([name, label]) => [`defaults.${name}`, label] as const),
]);

/** An input of the API, or a quoted value of the user's, which must stay as it is. */
const INPUT_NAME = /"(?:[^"\\]|\\.)*"|\b(?:options|defaults)\.(\w+)/g;

/** A message of an import, with the API's name for each input replaced by its control's label. */
export function inLabels(message: string): string {
  return message.replace(INPUT_NAME, (whole, name: string | undefined) => {
    const label = name && (LABELS.get(whole) ?? OPTIONS[name]?.label);
    return label ? `“${label}”` : whole;
  });
}

export function describeFault({ column, value, message }: RowFaultFragment): string {
  return `${column ?? 'The row'} ${message}${value ? `: “${value}”` : ''}`;
}
