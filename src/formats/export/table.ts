// Rows and columns to be written as CSV or XLSX.
import type { Instant } from '../../solver/problem';
import { type Stamp, standingTitle } from './standing';

export interface Column<Row> {
  heading: string;
  /** A time is an instant. It is written on the terminal's clock, and its heading names the zone. */
  kind: 'text' | 'number' | 'time';
  value: (row: Row) => string | number | undefined;
}

export interface Table {
  timeZone: string;
  columns: Omit<Column<never>, 'value'>[];
  cells: (string | number | undefined)[][];
}

export function tableOf<Row>(columns: Column<Row>[], rows: Row[], timeZone: string): Table {
  return {
    timeZone,
    columns: columns.map(({ heading, kind }) => ({
      heading: kind === 'time' ? `${heading} (${timeZone})` : heading,
      kind,
    })),
    cells: rows.map((row) => columns.map(({ value }) => value(row))),
  };
}

/** For a table that can have no lines above its header: each row says what it is part of. */
export function stampColumns(stamp: Stamp, writtenAt: Instant): Column<unknown>[] {
  return [
    { heading: 'Plan', kind: 'text', value: () => standingTitle(stamp.standing) },
    { heading: 'Plan made', kind: 'time', value: () => toMinute(stamp.madeAt) },
    { heading: 'File made', kind: 'time', value: () => toMinute(writtenAt) },
  ];
}

function toMinute(time: Instant): Instant {
  return new Date(new Date(time).setUTCSeconds(0, 0)).toJSON();
}
