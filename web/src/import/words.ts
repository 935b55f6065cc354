import type { RowFaultFragment } from '../generated/graphql';

export const CALL_FIELDS: Record<string, string> = {
  vessel: 'Vessel',
  reference: 'Reference',
  imo: 'IMO number',
  carrier: 'Carrier',
  voyage: 'Voyage',
  status: 'Status',
  eta: 'ETA',
  etaTime: 'ETA, time of day',
  etd: 'ETD',
  etdTime: 'ETD, time of day',
  latestDeparture: 'Latest departure',
  latestDepartureTime: 'Latest departure, time of day',
  workload: 'Workload',
  discharge: 'Discharge',
  load: 'Load',
  restow: 'Restow',
  length: 'Length',
  arrivalDraft: 'Arrival draft',
  departureDraft: 'Departure draft',
  waitingCost: 'Waiting cost',
  delayCost: 'Delay cost',
  minCranes: 'Fewest cranes',
  maxCranes: 'Most cranes',
  priority: 'Priority',
  berths: 'Allowed berths',
};

export const TIDE_FIELDS: Record<string, string> = { date: 'Date', time: 'Time', height: 'Height' };

export const UNITS = { m: 'Metres', cm: 'Centimetres', mm: 'Millimetres', ft: 'Feet' };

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
    encoding: { label: 'Encoding' },
    sheet: { label: 'Sheet' },
    kind: {
      label: 'Kind of table',
      values: { readings: 'Regular readings', 'high-low': 'High and low waters' },
    },
  };

export function describeFault({ column, value, message }: RowFaultFragment): string {
  return `${column ?? 'The row'} ${message}${value ? `: “${value}”` : ''}`;
}
