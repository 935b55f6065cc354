import type { ReactElement, ReactNode } from 'react';
import { Icon } from './icon';

export interface Column<Row, Order = never> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** A `secondary` column gives way on a narrow screen. */
  kind?: 'number' | 'time' | 'shade' | 'secondary';
  /** What a press on its heading sorts by. */
  order?: Order;
}

export interface Sorting<Order> {
  by: Order;
  descending: boolean;
}

export function Table<Row, Order = never>(props: {
  label: string;
  className?: string;
  columns: Column<Row, Order>[];
  rows: Row[];
  /** Scrolls within a few rows' height. */
  short?: boolean;
  /** Said in place of a table without rows. */
  empty?: string;
  /** The rows come sorted, since a table may hold only one page of them. */
  sorting?: Sorting<Order>;
  onSort?: (sorting: Sorting<Order>) => void;
}): ReactElement {
  const { label, columns, rows, short, empty, sorting, onSort } = props;
  if (rows.length === 0 && empty) return <p className="muted">{empty}</p>;
  return (
    <div
      className={`table-scroll${short ? ' short' : ''}`}
      role="group"
      aria-label={label}
      tabIndex={0}
    >
      <table className={props.className}>
        <thead>
          <tr>
            {columns.map(({ title, kind, order }, index) => {
              const direction =
                order === undefined || order !== sorting?.by
                  ? undefined
                  : sorting.descending
                    ? 'descending'
                    : 'ascending';
              return (
                <th key={index} className={kind} scope="col" aria-sort={direction}>
                  {order === undefined ? (
                    title
                  ) : (
                    <button
                      className="sort"
                      onClick={() => onSort?.({ by: order, descending: direction === 'ascending' })}
                    >
                      {title} <Icon name={direction ?? 'unsorted'} />
                    </button>
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {columns.map(({ kind, cell }, column) => (
                <td key={column} className={kind}>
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
