import type { ReactElement, ReactNode } from 'react';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  kind?: 'number' | 'time';
}

export function Table<Row>(props: {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** Scrolls within a few rows' height. */
  short?: boolean;
  /** Said in place of a table without rows. */
  empty?: string;
}): ReactElement {
  const { label, columns, rows, short, empty } = props;
  if (rows.length === 0 && empty) return <p className="muted">{empty}</p>;
  return (
    <div
      className={`table-scroll${short ? ' short' : ''}`}
      role="group"
      aria-label={label}
      tabIndex={0}
    >
      <table>
        <thead>
          <tr>
            {columns.map(({ title, kind }) => (
              <th key={title} className={kind} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {columns.map(({ title, kind, cell }) => (
                <td key={title} className={kind}>
                  {cell(row) ?? <span className="muted">–</span>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
