import type { Column } from '../table/columns';
import type { Notes } from '../table/notes';
import { DECIMAL_MARKS, type ReadOptions } from '../table/read-options';
import { type Cell, isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { type LengthUnit, unitOfWord } from './units';

type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A cell's value under each decimal mark that can read it. `1,234` has two. */
interface NumberText {
  point?: number;
  comma?: number;
  unit?: LengthUnit;
}

export interface Quantity {
  value: number;
  /** As written beside the number. */
  unit?: LengthUnit;
}

const FEET_AND_INCHES = /^(\d+) ?(?:'|’|′|ft)(?:[ -]?(\d\d?(?:\.\d+)?) ?(?:"|''|”|′′|in)?)?$/i;
const QUANTITY = /^[$€£¥]? ?([+-]?[\d.,][\d.,'’ ]*?(?:e[+-]?\d+)?) ?([\p{L}$€£¥][\p{L}/]*)?\.?$/iu;
const COUNTED_IN = /^(teus?|moves?|mvs|boxes|units|cntrs?|([$€£¥]|usd|eur|gbp|cny)(\/h(r|our)?)?)$/;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(\d*|[1-9]\d{0,2}([,'’ ]\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d*|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

export function parseNumberText(cell: Cell): NumberText | undefined {
  if (typeof cell === 'number') return { point: cell, comma: cell };
  if (cell.length > 40) return undefined;
  const text = cell
    .normalize('NFKC')
    .replace(/^[−–]/, '-')
    // As accountants write a negative number.
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');
  const imperial = FEET_AND_INCHES.exec(text);
  if (imperial && Number(imperial[2] ?? 0) < 12) {
    const feet = Number(imperial[1]) + Number(imperial[2] ?? 0) / 12;
    return { point: feet, comma: feet, unit: 'ft' };
  }
  const [, digits, written = ''] = QUANTITY.exec(text) ?? [];
  const unit = written ? unitOfWord(written.toLowerCase()) : undefined;
  if (!digits || (written && !unit && !COUNTED_IN.test(written.toLowerCase()))) return undefined;
  const read = (mark: DecimalMark, groups: RegExp): number | undefined => {
    if (!SPELLINGS[mark].test(digits)) return undefined;
    const value = Number(digits.replace(groups, '').replace(',', '.'));
    return Number.isFinite(value) ? value : undefined;
  };
  const [point, comma] = [read('point', /[,'’ ]/g), read('comma', /[.'’ ]/g)];
  return point === undefined && comma === undefined ? undefined : { point, comma, unit };
}

/** The decimal mark that some of the cells prove, and none contradicts. */
function provenMark(numbers: (NumberText | undefined)[]): DecimalMark | undefined {
  const proven = DECIMAL_MARKS.filter((mark) =>
    numbers.some((text) => text && text[mark === 'point' ? 'comma' : 'point'] === undefined),
  );
  return proven.length === 1 ? proven[0] : undefined;
}

export interface NumberContext {
  options: ReadOptions;
  notes: Notes;
  /** The table's other columns of numbers, which may show its decimal mark. */
  peers: Column[];
  isPlausible: (quantity: Quantity) => boolean;
}

/**
 * A column's numbers: undefined for a blank cell, and NaN for one that is no number. Only a cell
 * like `1,234` can be read two ways. What is plausible settles it, or else the column, or the table.
 */
export function readNumbers(column: Column, context: NumberContext): (Quantity | undefined)[] {
  const { options, notes, peers, isPlausible } = context;
  const texts = column.cells.map(parseNumberText);
  let shown: { mark?: DecimalMark } | undefined;
  return texts.map((text, at) => {
    if (isBlank(column.cells[at])) return undefined;
    if (!text) return { value: NaN };
    const { point, comma, unit } = text;
    if (point === undefined || comma === undefined || point === comma) {
      return { value: point ?? comma ?? NaN, unit };
    }
    const likely = DECIMAL_MARKS.filter((mark) => isPlausible({ value: text[mark] ?? NaN, unit }));
    shown ??= {
      mark:
        provenMark(texts) ?? provenMark(peers.flatMap(({ cells }) => cells.map(parseNumberText))),
    };
    const mark = options.decimalMark ?? (likely.length === 1 ? likely[0] : shown.mark);
    if (!mark) {
      const value = `${quote(column.cells[at])} in column ${quote(column.name)}`;
      notes.doubt('decimalMark', `${value} could be ${point} or ${comma}.`, DECIMAL_MARKS);
    }
    return { value: mark === 'comma' ? comma : point, unit };
  });
}
