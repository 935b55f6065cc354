// Cells that hold a point along a berth, or a range: metre marks, or the numbers of bollards.
import type { Cell } from '../table/sheet';
import { parseNumberText } from './numbers';

const BETWEEN =
  /(?<=[\p{L}\d.'’])\s*(?:[-–—−~/;→]|\.\.+|\s(?:to|a|al|à|bis|tot)\s)\s*(?=[\p{L}#\d])/iu;
/** As in `B12`, `No. 12` or `#12`. */
const NUMBER_PREFIX = /^(?:#|(?:b|bol|bollards?|no|nr)[.\s-]*)(?=\d)/i;

/** The one or two numbers of a cell such as `120`, `120-420 m` or `B12/B24`, still as written. */
export function markEnds(cell: Cell): Cell[] {
  if (typeof cell === 'number') return [cell];
  if (cell.length > 80) return [];
  const bare = (text: string): string => text.trim().replace(NUMBER_PREFIX, '');
  const ends = bare(cell).split(BETWEEN).map(bare);
  return ends.length <= 2 && ends.every(parseNumberText) ? ends : [];
}

/** Roughly, for telling a column of marks from any other. */
export function markNumbers(cell: Cell): number[] {
  return markEnds(cell).flatMap(
    (end) => parseNumberText(end)?.point ?? parseNumberText(end)?.comma ?? [],
  );
}
