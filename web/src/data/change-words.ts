// A call's recorded values, before and after a change, in a planner's words.
import type { CallStatus } from '../generated/graphql';
import { precise } from '../ui/number-words';
import { STATUSES } from './actuals';
import { timeCell } from './cells';

/** Any other field is called by the words of its name, as `waitingCost` is "Waiting cost". */
const LABELS: Partial<Record<string, string>> = {
  eta: 'ETA',
  etd: 'ETD',
  imo: 'IMO number',
  minCranes: 'Fewest cranes',
  maxCranes: 'Most cranes',
  berths: 'Only at berths',
  preferred: 'Preferred place',
  profiles: 'Crane profiles',
  stdDev: 'Standard deviation',
  actualBerth: 'Lies at',
  actualPosition: 'Actual position (m)',
  actualBerthing: 'Berthed at',
  workReportedAt: 'Work remaining as of',
  actualDeparture: 'Left at',
  actualCraneHours: 'Crane-hours worked',
};

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/;

function labelOf(field: string): string {
  const words = field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return LABELS[field] ?? words[0].toUpperCase() + words.slice(1);
}

export function valueText(field: string, value: unknown, timeZone: string): string {
  if (value === null || value === undefined) return 'none';
  if (typeof value === 'string') {
    if (field === 'status') return (STATUSES[value as CallStatus] ?? value).toLowerCase();
    return (INSTANT.test(value) && timeCell(value, timeZone)) || value;
  }
  if (Array.isArray(value)) {
    const separator = typeof value[0] === 'object' ? '; ' : ', ';
    return value.map((one) => valueText(field, one, timeZone)).join(separator);
  }
  if (typeof value === 'number') return precise(value);
  if (typeof value !== 'object') return JSON.stringify(value);
  const parts = Object.entries(value).map(([name, part]) => {
    const text = valueText(name, part, timeZone);
    const label = labelOf(name).replace(/^[A-Z](?![A-Z])/, (initial) => initial.toLowerCase());
    return name === 'name' || name === 'berth' ? text : `${label} ${text}`;
  });
  return parts.join(', ') || 'yes';
}

export function describeChanges(
  fields: { field: string; before: unknown; after: unknown }[],
  timeZone: string,
): { label: string; before: string; after: string }[] {
  return fields.map(({ field, before, after }) => ({
    label: labelOf(field),
    before: valueText(field, before, timeZone),
    after: valueText(field, after, timeZone),
  }));
}
