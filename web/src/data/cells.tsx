import type { ReactNode } from 'react';
import { localTime } from '../../../src/chart/time-words';
import { decimal } from '../ui/number-words';

/** With the year: stored data may span several, and a misread one must show. */
export function timeCell(instant: string | null | undefined, timeZone: string): string | undefined {
  return instant
    ? localTime(Date.parse(instant), timeZone).toFormat('d LLL yyyy HH:mm')
    : undefined;
}

export function numberCell(value: number | null | undefined): string | undefined {
  return typeof value === 'number' ? decimal(value) : undefined;
}

/** A row's name, which opens its form for a key that may edit it. */
export function nameCell(name: string, edit: false | (() => void)): ReactNode {
  if (!edit) return name;
  return (
    <button className="link" aria-label={`Edit ${name}`} onClick={edit}>
      {name}
    </button>
  );
}
