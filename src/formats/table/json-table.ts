import { quote } from '../text/quote';
import { refusal } from '../text/refusal';
import { type Cell, type Row, type Sheet, TableBudget, toRow } from './sheet';

type Fields = [string, unknown][];

const DEEPEST = 4;

/** The longest list of records in a JSON value, below a row for each fact that stands beside it. */
export function jsonTable(value: unknown): Sheet {
  const fields = flatten(value, '');
  const lists = fields.filter((field): field is [string, unknown[]] => Array.isArray(field[1]));
  const [name, records] = lists
    .filter(([, list]) => typeof list[0] === 'object')
    .sort((a, b) => b[1].length - a[1].length)[0] ?? ['', []];
  const facts = fields.filter(([, fact]) => typeof fact !== 'object');
  if (records.length === 0) {
    const said = facts.find(([key]) => /error|message/i.test(key));
    throw refusal(`The JSON holds no list of records${said ? `, only ${quote(said[1])}` : ''}.`);
  }

  const budget = new TableBudget();
  const rows: Row[] = [];
  const add = (number: number, cells: unknown[]): void => {
    budget.addRow(cells.length);
    const row = toRow(number, Array.from(cells, toCell));
    if (row) rows.push(row);
  };
  facts.forEach(([key, fact]) => add(0, [`${key}: ${toCell(fact)}`]));
  // A problem's tide, and what `quayplan read tide --json` prints.
  const isOwnTide = /\btide$/.test(name) && flatten(records[0], '').length === 2;
  if (isOwnTide && 'height' in (records[0] as object)) add(0, ['Units: metres']);

  const columns = new Map<string, number>();
  const body = records.map((record) => {
    if (Array.isArray(record)) return record as unknown[];
    const cells: unknown[] = [];
    for (const [key, cell] of flatten(record, '')) {
      if (!columns.has(key)) columns.set(key, columns.size);
      cells[columns.get(key) ?? 0] = cell;
    }
    return cells;
  });
  const named = lists.find(([key]) => /(fields|columns|headers?)$/i.test(key))?.[1];
  add(0, columns.size > 0 ? [...columns.keys()] : (named ?? []));
  body.forEach((cells, at) => add(at + 1, cells));
  return { rows };
}

function flatten(value: unknown, name: string, depth = 0): Fields {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isRecord || depth > DEEPEST) return [[name, value]];
  return Object.entries(value).flatMap(([key, inner]) =>
    flatten(inner, `${name} ${key}`.trim(), depth + 1),
  );
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (Array.isArray(value)) return value.filter((entry) => typeof entry !== 'object').join(';');
  return typeof value === 'boolean' ? String(value) : '';
}
