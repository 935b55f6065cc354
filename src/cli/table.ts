import stringWidth from 'string-width';
import { plain } from './terminal-text';

export interface TableColumn<Row> {
  heading: string;
  cell: (row: Row) => string;
  /** Default `left`. */
  align?: 'left' | 'right';
}

/** The lines of a table, aligned by the width that each character takes on a terminal. */
export function tableLines<Row>(columns: TableColumn<Row>[], rows: Row[]): string[] {
  const padded = columns.map(({ heading, cell, align }) => {
    const cells = [heading, ...rows.map((row) => plain(cell(row)))];
    const width = cells.reduce((widest, text) => Math.max(widest, stringWidth(text)), 0);
    return cells.map((text) => {
      const padding = ' '.repeat(width - stringWidth(text));
      return align === 'right' ? padding + text : text + padding;
    });
  });
  return padded[0].map((_, line) =>
    padded
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  );
}
