import type { Call, Instant } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import type { Stay } from '../../solver/schedule';
import { roundedMetres } from '../text/metres';
import type { Stamp } from './standing';
import { type Column, stampColumns, type Table, tableOf } from './table';

/** By file extension, with the media type. */
export const EXPORT_FORMATS = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  ics: 'text/calendar; charset=utf-8',
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

type ListedCall = Pick<Call, 'reference' | 'vessel' | 'carrier' | 'eta' | 'etd' | 'workload'>;

/** What an export shows of a schedule. */
export interface PlanSheet extends Stamp {
  terminal: string;
  /** Tells this terminal's calendar entries from another's. */
  terminalKey: string;
  /** In order of berthing, and then the calls left out. */
  entries: PlanEntry[];
}

export interface PlanEntry {
  call: ListedCall;
  stay?: Pick<
    Stay,
    | 'berth'
    | 'position'
    | 'berthing'
    | 'handlingEnd'
    | 'departure'
    | 'cranes'
    | 'cost'
    | 'placeCost'
  >;
  /** Why a call without a stay was left out. */
  reason?: string;
}

function hoursPast(time: Instant, due: Instant): number {
  return rounded(Math.max(0, Date.parse(time) - Date.parse(due)) / HOUR);
}

function rounded(amount: number): number {
  return Math.round(amount * 100) / 100;
}

const COLUMNS: Column<PlanEntry>[] = [
  { heading: 'Call', kind: 'text', value: ({ call }) => call.reference },
  { heading: 'Vessel', kind: 'text', value: ({ call }) => call.vessel.name },
  { heading: 'IMO', kind: 'text', value: ({ call }) => call.vessel.imo },
  { heading: 'Carrier', kind: 'text', value: ({ call }) => call.carrier },
  { heading: 'Berth', kind: 'text', value: ({ stay }) => stay?.berth },
  { heading: 'ETA', kind: 'time', value: ({ call }) => call.eta },
  { heading: 'Berthing', kind: 'time', value: ({ stay }) => stay?.berthing },
  { heading: 'Handling end', kind: 'time', value: ({ stay }) => stay?.handlingEnd },
  { heading: 'Departure', kind: 'time', value: ({ stay }) => stay?.departure },
  { heading: 'ETD', kind: 'time', value: ({ call }) => call.etd },
  { heading: 'Workload', kind: 'number', value: ({ call }) => call.workload },
  { heading: 'Cranes by slot', kind: 'text', value: ({ stay }) => stay?.cranes.join(' ') },
  {
    heading: 'Waiting (h)',
    kind: 'number',
    value: ({ call, stay }) => stay && hoursPast(stay.berthing, call.eta),
  },
  {
    heading: 'Delay (h)',
    kind: 'number',
    value: ({ call, stay }) => stay && hoursPast(stay.departure, call.etd),
  },
  { heading: 'Cost', kind: 'number', value: ({ stay }) => stay && rounded(stay.cost) },
  {
    heading: 'Left out',
    kind: 'text',
    value: ({ stay, reason }) => (stay ? undefined : reason || 'yes'),
  },
];

/** These follow the others, and only in a plan that has positions or preferred places. */
const PLACE_COLUMNS: Column<PlanEntry>[] = [
  { heading: 'From metre', kind: 'number', value: ({ stay }) => metreMark(stay?.position, 0) },
  {
    heading: 'To metre',
    kind: 'number',
    value: ({ call, stay }) => metreMark(stay?.position, call.vessel.length),
  },
  {
    heading: 'Place cost',
    kind: 'number',
    value: ({ stay }) => stay?.placeCost && rounded(stay.placeCost),
  },
];

function metreMark(position?: number, beyond?: number): number | undefined {
  return position === undefined || beyond === undefined
    ? undefined
    : roundedMetres(position + beyond);
}

/** Programs read these columns by place and by heading, so a new one goes last. */
export function planTable(sheet: PlanSheet, writtenAt: Instant): Table {
  const { timeZone, entries } = sheet;
  const hasPlaces = entries.some(({ stay }) => (stay?.position ?? stay?.placeCost) !== undefined);
  const columns = [
    ...COLUMNS,
    ...(hasPlaces ? PLACE_COLUMNS : []),
    ...stampColumns(sheet, writtenAt),
  ];
  return tableOf(columns, entries, timeZone);
}
