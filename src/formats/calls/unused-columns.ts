import { isSurelyDate } from '../cells/date-text';
import { parseNumberText } from '../cells/numbers';
import { type Column, mostly } from '../table/columns';
import type { Notes } from '../table/notes';
import { isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { words } from '../text/words';
import { matchHeading } from './headings';
import type { Mapping } from './mapping';
import { statusMeaning } from './statuses';

export interface UnusedColumn {
  column: string;
  looksLike?: 'draft' | 'length' | 'workload' | 'time' | 'status';
}

const DRAFT =
  /dra(f|ugh)|drft|\bdft\b|calad|calat|tirant|tiefg|diepg|pescag|吃水|喫水|осадк|\bdepth/;
const LENGTH =
  /length|\bloa\b|\blbp\b|eslora|longueur|l(a|ae)nge\b|lengte|lunghezza|comprimento|船长|全長|длина/;
const WORK =
  /move|\bmvs|lift|teu|box|cont(ain|en)|cntr|disch|load|restow|remo[cv]|reestib|shift|handl|volume|\bqty|import|export|carg|箱/;
/** Figures of a vessel that have the size of a draft or a length. */
const OTHER_FIGURE =
  /\bair\b|beam|breadth|width|manga|speed|knots|hours?\b|\btime|rate|cost|bollard|\bid\b|\bno\b|voy|\b[gn]r?t\b|dwt|capacity/;

/** Every column that holds something and was not read, since one of them may change the plan. */
export function noteUnusedColumns(
  unread: Column[],
  mapping: Mapping,
  notes: Notes,
): UnusedColumn[] {
  const unused = unread
    .filter(({ cells }) => !cells.every(isBlank))
    .map((column) => ({ column: column.name, looksLike: likeness(column, mapping) }));
  const listed = (some: UnusedColumn[]): string =>
    some.map(({ column }) => quote(column)).join(', ');
  for (const kind of ['draft', 'length', 'workload', 'status', 'time']) {
    const alike = unused.filter(({ looksLike }) => looksLike === kind);
    if (alike.length === 0) continue;
    const subject =
      alike.length > 1 ? `Columns ${listed(alike)} look` : `Column ${listed(alike)} looks`;
    notes.warn(
      `${subject} like a ${kind}, and ${alike.length > 1 ? 'were' : 'was'} not read. ` +
        `If that matters, use ${notes.optionName('columns')}.`,
    );
  }
  if (unused.length > 0) notes.warn(`Columns not read: ${listed(unused)}.`);
  return unused;
}

/** By its heading, or by its figures if the list has given no such field. */
function likeness(column: Column, mapping: Mapping): UnusedColumn['looksLike'] {
  if (mostly(column, isSurelyDate)) return 'time';
  if (!mostly(column, parseNumberText)) {
    const texts = [...new Set(column.cells)].slice(0, 500).map(String);
    return texts.some((text) => statusMeaning(text) === 'cancelled') ? 'status' : undefined;
  }
  const heading = words(column.heading).join(' ');
  const field = matchHeading(column.heading)?.field ?? '';
  if (field.endsWith('Draft') || (DRAFT.test(heading) && !/\bair\b/.test(heading))) return 'draft';
  if (field === 'length' || LENGTH.test(heading)) return 'length';
  if (OTHER_FIGURE.test(heading)) return undefined;
  if (/^(workload|discharge|load|restow)$/.test(field) || WORK.test(heading)) return 'workload';

  const figures = column.cells.flatMap((cell) => {
    const number = parseNumberText(cell);
    return number?.point ?? number?.comma ?? [];
  });
  const allWithin = (least: number, most: number): boolean =>
    figures.every((figure) => figure === 0 || (figure >= least && figure <= most)) &&
    figures.some(Boolean);
  const areWhole = figures.every(Number.isInteger);
  if (!mapping.arrivalDraft && allWithin(3, 20) && !areWhole) return 'draft';
  if (!mapping.length && allWithin(60, 420)) return 'length';
  const hasWork = mapping.workload ?? (mapping.discharge && mapping.load);
  return !hasWork && areWhole && allWithin(20, 20_000) ? 'workload' : undefined;
}
