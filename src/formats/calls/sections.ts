import { zoneStatedIn } from '../cells/stated-zones';
import { unitIn } from '../cells/units';
import type { Notes } from '../table/notes';
import type { Cell, Row } from '../table/sheet';
import { fold } from '../text/words';
import { isHeaderRow } from './header';
import { matchHeading } from './headings';

/**
 * A line-up may list vessels at the berth and vessels due under a header each. The later rows are
 * moved under the first header, which gains the columns that it lacks.
 */
export function joinSections(
  first: string[],
  rows: Row[],
  notes: Notes,
): { headings: string[]; rows: Row[] } {
  const headings = [...first];
  let places: number[] | undefined;
  const joined = rows.flatMap((row) => {
    if (!isHeaderRow(row)) return places ? moved(row, places) : row;
    const own = row.cells.map(String);
    // A header that spans two rows is repeated only in part.
    const isRepeat = own.every((heading, at) => fold(first[at] ?? '').includes(fold(heading)));
    places = isRepeat ? undefined : placesOf(own, headings);
    if (!isRepeat) notes.warn(`The rows below row ${row.number} were read by its headings.`);
    return [];
  });
  return { headings, rows: joined };
}

/** The column of `headings` for each of `own`. It adds those that are new. */
function placesOf(own: string[], headings: string[]): number[] {
  const places: number[] = [];
  for (const same of [fold, meaning]) {
    const known = headings.map(same);
    own.forEach((heading, at) => {
      const wanted = same(heading);
      const place = known.findIndex((other, index) => other === wanted && !places.includes(index));
      if (wanted && place >= 0) places[at] ??= place;
    });
  }
  return own.map((heading, at) => places[at] ?? headings.push(heading) - 1);
}

function meaning(heading: string): string {
  const field = matchHeading(heading)?.field;
  return field ? [field, unitIn(heading), zoneStatedIn(heading)?.text].join() : '';
}

function moved(row: Row, places: number[]): Row {
  const placed: Cell[] = [];
  places.forEach((place, at) => (placed[place] = row.cells[at] ?? ''));
  const [struck, merged] = [row.struck, row.merged].map((some) => some?.map((at) => places[at]));
  return { ...row, struck, merged, cells: Array.from(placed, (cell = '') => cell) };
}
