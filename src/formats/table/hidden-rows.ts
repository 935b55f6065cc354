// Rows that the author of a workbook or a page has put out of sight, or struck out.
import { rowsText } from '../text/words';
import type { Notes } from './notes';
import type { ReadOptions } from './read-options';
import type { Row } from './sheet';

/**
 * Leaves them out, and names them. A row is struck out if most of its cells are, or one of
 * `keyColumns`, which say what the row is about. Any other cell that is struck out is still read.
 */
export function withoutHiddenRows(
  rows: Row[],
  keyColumns: number[],
  { includeHiddenRows }: ReadOptions,
  notes: Notes,
): Row[] {
  const isStruck = ({ struck = [], cells }: Row): boolean =>
    struck.length > cells.filter((cell) => cell !== '').length / 2 ||
    struck.some((column) => keyColumns.includes(column));
  const tell = (some: Row[], sentence: (which: string) => string): void => {
    if (some.length > 0) notes.warn(sentence(rowsText(some.map(({ number }) => number))));
  };
  const groups = {
    'hidden or filtered away': rows.filter((row) => row.isHidden),
    'struck out': rows.filter((row) => !row.isHidden && isStruck(row)),
  };
  for (const [state, some] of Object.entries(groups)) {
    tell(some, (which) =>
      includeHiddenRows
        ? `Read, though ${state}: ${which}.`
        : `Left out as ${state}: ${which}. To read such rows, use ${notes.optionName('includeHiddenRows')}.`,
    );
  }
  const shown = rows.filter((row) => !row.isHidden && !isStruck(row));
  tell(
    shown.filter(({ struck }) => struck),
    (which) => `Single cells are struck out in ${which}, and were read all the same.`,
  );
  return includeHiddenRows ? rows : shown;
}
