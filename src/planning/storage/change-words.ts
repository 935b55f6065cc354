// Says in a planner's words how a field of a record has changed, or would.
import { formatLocal } from '../../solver/rules/grid';
import type { FieldChange } from './changes';

const NAMES: Record<string, string> = {
  eta: 'ETA',
  etd: 'ETD',
  workReportedAt: 'time of the report',
  stdDev: 'deviation',
};

export function fieldInWords(field: string): string {
  return NAMES[field] ?? field.replace(/[A-Z]/g, (initial) => ` ${initial.toLowerCase()}`);
}

/** Undefined for a list or an object. */
function valueInWords(value: unknown, timeZone: string): string | undefined {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return undefined;
  return /^\d{4}-\d\d-\d\dT.*Z$/.test(value) ? formatLocal(Date.parse(value), timeZone) : value;
}

export function pastChangeInWords({ field, before, after }: FieldChange, timeZone: string): string {
  const name = `the ${fieldInWords(field)}`;
  const [was, is] = [before, after].map((value) => valueInWords(value, timeZone));
  if (was && is) return `${name} was ${was} and is ${is}`;
  if (is && before === undefined) return `${name} is now ${is}`;
  return was && after === undefined ? `${name} is no longer set` : `${name} changed`;
}

export function comingChangeInWords({ field, after }: FieldChange, timeZone: string): string {
  const name = fieldInWords(field);
  if (after === undefined) return `the ${name} is removed`;
  if (Array.isArray(after)) return `the list of ${name} is replaced`;
  const parts = Object.entries(after ?? {}).map(
    ([part, value]) =>
      `${fieldInWords(part)} ${valueInWords(value, timeZone) ?? JSON.stringify(value)}`,
  );
  return `the ${name} becomes ${valueInWords(after, timeZone) ?? parts.join(', ')}`;
}
