// Reads the columns that tell where along a berth a vessel lies: metre marks or numbered bollards.
// A plan can be made without them, so an odd cell gets a warning and refuses no list.
import { markEnds } from '../cells/mark-text';
import { type Quantity, readNumbers } from '../cells/numbers';
import { otherUnitIn, toMetres, unitIn } from '../cells/units';
import type { Column } from '../table/columns';
import { cellFault, faultText, Notes } from '../table/notes';
import { isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { rowsText } from '../text/words';
import type { CallTable } from './call-values';
import type { FieldOfKind } from './fields';

/** A point along a berth, or the stretch from it to `to`. */
export interface Marks {
  unit: 'metre' | 'bollard';
  from: number;
  to?: number;
}

/** What a row says of its place. `locateRows` sets it on a terminal's berths. */
export interface ListedPlace {
  /** As the list writes it. */
  berth?: string;
  /** Where the vessel lies, or where someone has planned it. */
  marks?: Marks;
  preferredBerth?: string;
  preferredMarks?: Marks;
  costPerMetre?: number;
  otherBerthCost?: number;
}

/** The marks of the rows at `kept`. Metres outrank bollards, which need a spacing to be read by. */
export function readMarks(
  table: CallTable,
  kept: number[],
): Pick<ListedPlace, 'marks' | 'preferredMarks'>[] {
  const reader = (
    unit: Marks['unit'],
    ...fields: FieldOfKind<'mark'>[]
  ): ((at: number) => Marks | undefined) => {
    const columns = fields.flatMap((field) => table.mapping[field] ?? []);
    const [first, other] = columns.map((column) => readColumn(column, unit, table, kept));
    return (at) => {
      if (!first?.[at]?.length) return undefined;
      const ends = [...first[at], ...(other?.[at] ?? [])];
      const [from, to] = [Math.min(...ends), Math.max(...ends)];
      return to > from ? { unit, from, to } : { unit, from };
    };
  };
  const metres = reader('metre', 'position', 'positionEnd');
  const bollards = reader('bollard', 'bollard', 'bollardEnd');
  const preferredMetres = reader('metre', 'preferredPosition');
  const preferredBollards = reader('bollard', 'preferredBollard');
  return kept.map((at) => ({
    marks: metres(at) ?? bollards(at),
    preferredMarks: preferredMetres(at) ?? preferredBollards(at),
  }));
}

/** Each cell's numbers, lengths among them in metres. */
function readColumn(
  column: Column,
  unit: Marks['unit'],
  { options, notes, rowNumbers, mapping }: CallTable,
  kept: number[],
): number[][] {
  const name = quote(column.name);
  const ends = column.cells.map(markEnds);
  const own = new Notes(notes.optionName);
  const peers = [mapping.length, mapping.arrivalDraft].flatMap((peer) => peer ?? []);
  const isPlausible = ({ value }: Quantity): boolean => Number.isInteger(value) && value < 20_000;
  const numbers = readNumbers(
    { ...column, cells: ends.flat() },
    { options, notes: own, peers, isPlausible },
  );
  const stated = unitIn(column.heading) ?? options.unit;
  const other = otherUnitIn(column.heading);
  const isNearFeet = peers.some(({ heading }) => unitIn(heading) === 'ft');
  if (unit === 'metre' && !stated && (other || (isNearFeet && !numbers.some((one) => one?.unit)))) {
    own.doubt('unit', `Column ${name} may not be in metres.`, []);
  }
  const [doubt] = own.doubts;
  if (doubt) {
    const cure = notes.optionName(doubt.option);
    notes.warn(`${doubt.message} That column is not read until ${cure} settles it.`);
    return [];
  }

  const odd = kept.filter((at) => ends[at].length === 0 && !isBlank(column.cells[at]));
  if (odd.length > 0) {
    const [at] = odd;
    const message = `is not a ${unit === 'metre' ? 'metre mark' : 'bollard'} or a range of them`;
    const fault = faultText(cellFault(rowNumbers[at], column.name, column.cells[at], message));
    notes.warn(
      `${fault}. That column gave no place in ${rowsText(odd.map((one) => rowNumbers[one]))}.`,
    );
  }
  let next = 0;
  return ends.map(({ length }) => {
    const cell = numbers.slice(next, (next += length)).flatMap((number) => number ?? []);
    // In `400-1300 ft` the unit is that of both ends.
    const written = cell.at(-1)?.unit;
    if (unit === 'bollard') return cell.map(({ value }) => value);
    return cell.map((end) => toMetres(end.value, end.unit ?? written ?? stated ?? 'm'));
  });
}
