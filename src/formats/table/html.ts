// The tables of a web page, which many terminal sites also export under the name .xls.
import { Parser } from 'htmlparser2';
import { isSurelyDate } from '../cells/date-text';
import { refusal } from '../text/refusal';
import {
  fillMerges,
  type Merge,
  type Row,
  type Sheet,
  TABLE_LIMITS,
  TableBudget,
  toRow,
} from './sheet';

type Attributes = Record<string, string | undefined>;

/** How an element shows, which its content inherits. */
interface Look {
  isHidden: boolean;
  isStruck: boolean;
}

interface HtmlCell {
  text: string;
  struckText: string;
  across: number;
  down: number;
}

interface HtmlTable {
  name?: string;
  isHidden: boolean;
  lines: { isHidden: boolean; cells: HtmlCell[] }[];
  /** The cell that is being read. */
  cell?: HtmlCell;
  /** It holds another table, so it only lays out the page, and its own text is the page's. */
  isFrame: boolean;
  /** The page's last words before its first row. */
  title?: string;
}

const DEEPEST = 200;
const MOST_LINES_AROUND = 200;
const NO_CONTENT = /^(script|style|select|nav|template|noscript|svg|button|sup)$/;
const BLOCK = /^(br|p|div|li|h\d|tr|table|caption|title|pre|section|header|footer|dt)$/;

/** A sheet for each table. `preformatted` is for a page that has its table as plain text. */
export function readHtml(html: string): { sheets: Sheet[]; preformatted: string } {
  const classes = classLooks(html);
  const tables: HtmlTable[] = [];
  const openTables: HtmlTable[] = [];
  const open: (Look & { tag: string; isMute: boolean; isPlain: boolean })[] = [];
  let [page, preformatted, elements] = ['', '', 0];
  const addText = (text: string): void => {
    const { isMute, isHidden, isStruck, isPlain } = open.at(-1) ?? {};
    const table = openTables.at(-1);
    if (isMute) return;
    if (isPlain) preformatted += text;
    // What is hidden within a cell that shows, such as a key to sort by, is no part of its value.
    const isAside = isHidden && !open.findLast(({ tag }) => /^t[dh]$/.test(tag))?.isHidden;
    if (isAside) return;
    if (table?.cell) table.cell[isStruck ? 'struckText' : 'text'] += text;
    else page += text;
  };

  const parser = new Parser({
    onopentag(tag, attributes: Attributes): void {
      if (open.length > DEEPEST || ++elements > TABLE_LIMITS.elements) {
        throw refusal('The web page is too large, or nested too deeply.', 'LIMIT_EXCEEDED');
      }
      if (BLOCK.test(tag)) addText('\n');
      const outer = open.at(-1);
      const own = lookOf(tag, attributes, classes);
      // A table on a tab that is not showing is a hidden sheet, whose rows are not hidden in it.
      const isHidden = own.isHidden || !!outer?.isHidden;
      open.push({
        tag,
        isHidden: isHidden && tag !== 'table',
        isStruck: own.isStruck || !!outer?.isStruck,
        isMute: NO_CONTENT.test(tag) || !!outer?.isMute,
        isPlain: tag === 'pre' || !!outer?.isPlain,
      });
      const table = openTables.at(-1);
      if (tag === 'table') {
        if (table) table.isFrame = true;
        const inner = { name: attributes.id, isHidden, lines: [], isFrame: false };
        tables.push(inner);
        openTables.push(inner);
      } else if (table && tag === 'tr') {
        table.title ??= page.slice(-300).trim().split('\n').at(-1);
        table.lines.push({ isHidden, cells: [] });
      } else if (table && (tag === 'td' || tag === 'th')) {
        const span = (text?: string): number =>
          Math.min(Math.max(1, Math.trunc(Number(text)) || 1), TABLE_LIMITS.columns);
        table.cell = {
          text: '',
          struckText: '',
          across: span(attributes.colspan),
          down: span(attributes.rowspan),
        };
        if (table.lines.length === 0) table.lines.push({ isHidden, cells: [] });
        table.lines.at(-1)?.cells.push(table.cell);
      }
    },
    ontext: (text): void => addText(open.at(-1)?.isPlain ? text : text.replace(/\s+/g, ' ')),
    onclosetag(tag): void {
      open.pop();
      const table = openTables.at(-1);
      if (table && (tag === 'td' || tag === 'th')) table.cell = undefined;
      if (tag === 'table') openTables.pop();
      if (BLOCK.test(tag) && tag !== 'br') addText('\n');
    },
  });
  parser.end(html);

  const budget = new TableBudget();
  const sheets = tables.map((table, at): Sheet => {
    const name = table.name ?? `Table ${at + 1}`;
    return { name, hidden: table.isHidden, rows: withDay(toRows(table, budget), table.title) };
  });
  // A title or a footnote may be laid out as a small table of its own.
  const asides = sheets.flatMap(({ rows, hidden }, at) =>
    hidden
      ? []
      : rows.filter(({ cells }) => cells.length <= 2 && (tables[at].isFrame || rows.length <= 3)),
  );
  const around = [...page.split('\n'), ...asides.map(({ cells }) => cells.join(' '))]
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter(Boolean)
    .slice(0, MOST_LINES_AROUND);
  return { sheets: joinParts(sheets).map((sheet) => ({ ...sheet, around })), preformatted };
}

function lookOf(tag: string, attributes: Attributes, classes: Map<string, string>): Look {
  const names = (attributes.class ?? '').split(/\s+/);
  const style = [attributes.style, ...names.map((name) => classes.get(name))].join(';');
  return {
    isHidden:
      'hidden' in attributes ||
      /display\s*:\s*none|visibility\s*:\s*(hidden|collapse)/i.test(style),
    isStruck: /^(s|del|strike)$/.test(tag) || /line-through(?!\s*:\s*none)/i.test(style),
  };
}

/** The declarations of the page's plain rules for a class, such as `.cancelled` or `tr.off td`. */
function classLooks(html: string): Map<string, string> {
  const looks = new Map<string, string>();
  let isStyle = false;
  const readRules = (css: string): void => {
    // Rules for print or for a small screen do not say how the page is meant to be read.
    const rules = css.split('@media')[0].split('}');
    for (const [selectors, declarations = ''] of rules.map((rule) => rule.split('{'))) {
      for (const selector of selectors.split(',')) {
        const name = /^(?:<!--\s*)?\w*\.([\w-]+)(?: ?>? ?td)?$/.exec(
          selector.trim().slice(0, 200),
        )?.[1];
        if (name) looks.set(name, declarations.slice(0, 1000));
      }
    }
  };
  const head = html.slice(0, html.toLowerCase().lastIndexOf('</style>') + 8).slice(0, 500_000);
  new Parser({
    onopentag: (tag, { media }): void => void (isStyle = tag === 'style' && media !== 'print'),
    ontext: (text): void => void (isStyle && readRules(text)),
    onclosetag: (): void => void (isStyle = false),
  }).end(head);
  return looks;
}

function toRows({ lines }: HtmlTable, budget: TableBudget): Row[] {
  const merges: Merge[] = [];
  /** For each column, the last row that a cell from above covers. */
  const coveredTo: number[] = [];
  const rows = lines.flatMap(({ isHidden, cells: given }, at) => {
    const number = at + 1;
    const cells: string[] = [];
    const struck: number[] = [];
    let column = 0;
    for (const { text, struckText, across, down } of given) {
      while (coveredTo[column] >= number) column++;
      // Where an old value is struck out beside a new one, the new one holds.
      const isStruck = text.trim() === '' && struckText.trim() !== '';
      cells[column] = isStruck ? struckText : text;
      if (isStruck) struck.push(column);
      if (column >= TABLE_LIMITS.columns) break;
      if (down > 1) merges.push({ column, from: number, to: number + down - 1 });
      for (let step = 0; step < across; step++) coveredTo[column++] = number + down - 1;
    }
    budget.addRow(Math.max(column, cells.length));
    return toRow(number, cells, { isHidden, struck }) ?? [];
  });
  return fillMerges(rows, merges, budget);
}

/** A table for one day has only times, and its date in the heading above it. It gets a column of that date. */
function withDay(rows: Row[], title = ''): Row[] {
  const hasTime = ({ cells }: Row): boolean =>
    cells.some((cell) => /^\d\d?[:h]\d\d/.test(String(cell)));
  if (!rows.some(hasTime) || /\d:\d\d|updated|printed|issued/i.test(title)) return rows;
  const parts = title.trim().split(' ');
  const day = parts.map((_, at) => parts.slice(at).join(' ')).find(isSurelyDate);
  if (!day || rows.some(({ cells }) => cells.some(isSurelyDate))) return rows;
  const shifted = (columns?: number[]): number[] | undefined => columns?.map((at) => at + 1);
  return rows.map((row, at) => ({
    ...row,
    cells: [at === 0 && !hasTime(row) ? 'Date' : day, ...row.cells],
    struck: shifted(row.struck),
    merged: shifted(row.merged),
  }));
}

/** Pages split a table into one for each day or berth, or keep its header apart so that it stays in view. */
function joinParts(sheets: Sheet[]): Sheet[] {
  const joined: Sheet[] = [];
  const headerOf = ({ rows }: Sheet): string | undefined =>
    rows.find(({ cells }) => cells.length > 1)?.cells.join('|');
  for (const sheet of sheets.filter(({ rows }) => rows.length > 0)) {
    const last = joined.at(-1);
    const [first] = sheet.rows;
    const isHeaderAlone =
      last?.rows.length === 1 &&
      first.cells.length > 1 &&
      last.rows[0].cells.length >= first.cells.length &&
      first.cells.some((cell) => /^\d/.test(String(cell)));
    const isSame = last && headerOf(last) !== undefined && headerOf(last) === headerOf(sheet);
    if (!last || last.hidden !== sheet.hidden || !(isHeaderAlone || isSame)) {
      joined.push(sheet);
      continue;
    }
    const above = last.rows[last.rows.length - 1].number;
    const rows =
      isSame && first.cells.length > 1 && !first.cells.some(isSurelyDate)
        ? sheet.rows.slice(1)
        : sheet.rows;
    for (const row of rows) last.rows.push({ ...row, number: above + row.number });
  }
  return joined;
}
