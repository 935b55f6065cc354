// Finds the lists of records in nested data, as JSON and XML give it, and lays each out as a table.
import { isSurelyDate } from '../cells/date-text';
import { fold, words } from '../text/words';
import { type Cell, type Row, type Sheet, TableBudget, toRow } from './sheet';

type Tree = Record<string, unknown>;
/** A name may repeat, so this is no map. */
type Fields = [name: string, value: Cell][];

/** A value, with what the lists around it have said on the way there. */
interface Node {
  value: unknown;
  /** The fields of the enclosing records, the nearest first. */
  inherited: () => Fields;
  /** For a record that is a plain list of values. */
  headings?: unknown[];
}

export interface RecordList {
  /** Such as `days.tides`. A `*` stands for several keys that hold records of one shape. */
  path: string;
  size: number;
  /** With at most so many records. */
  toSheet: (most?: number) => Sheet;
}

/** The heading for the keys under which records stand, unless those are dates or times. */
export const KEY_HEADING = 'key';

export const DEEPEST_LIST = 12;
const DEEPEST_FIELD = 4;
const MOST_LISTS = 200;
/** Of a list within a record, so many entries get columns of their own. */
const MOST_ENTRIES = 8;

const CLOCK = /^\d\d?[:h]\d\d/;
/** The field by which the entries of a list tell what each is, as in `{ type: "ETA", time }`. */
const LABEL = /^(name|key|label|field|column|(event|time|timestamp)?(type|kind)|event)$/;
/** Of the facts beside a list, those that belong to each of its records. */
const SHARED_FACT = /(^|\.)(date|day|datum|fecha|jour)$|^(vessel|ship)/i;

/** Every list, the longest first. Data without any is taken as a single record. */
export function recordLists(root: unknown): RecordList[] {
  const facts = isTree(root) && !entriesOf(root, '') ? fieldsOf(root, '', false) : [];
  const shared = facts.filter(
    ([name, value]) => SHARED_FACT.test(name) && !/\d:\d\d/.test(String(value)),
  );
  const around = facts.map(([name, value]) => `${words(name).join(' ')}: ${value}`);
  const lists: RecordList[] = [];
  const add = (path: string[], records: Node[]): void => {
    // A problem's tide, and what `quayplan read tide --json` prints.
    const isOwnTide =
      path.at(-1) === 'tide' &&
      Object.keys(records[0]?.value ?? {})
        .sort()
        .join() === 'height,time' &&
      typeof (records[0].value as Tree).height === 'number';
    const stated = isOwnTide && !around.some((fact) => /unit/.test(fact)) ? ['Units: metres'] : [];
    const toSheet = (most?: number): Sheet => ({
      around: [...around, ...stated],
      rows: toRows(records.slice(0, most)),
    });
    lists.push({ path: path.join('.'), size: records.length, toSheet });
  };

  /** `nodes` are all the values that stand at one path, so that `days[].tides` makes one list. */
  const search = (nodes: Node[], path: string[], depth: number, areRecords = false): void => {
    if (depth > DEEPEST_LIST || lists.length >= MOST_LISTS) return;
    const entries = areRecords ? [] : nodes.map(({ value }) => entriesOf(value, path.at(-1) ?? ''));
    if (entries.some(Boolean)) {
      // XML cannot show that a single element is a list of one.
      const records = nodes.flatMap((node, at) =>
        (entries[at] ?? [node.value].filter(isTree)).map((value) => ({ ...node, value })),
      );
      add(path, records);
      return search(records, path, depth + 1, true);
    }
    const children = childrenOf(nodes, areRecords ? (path.at(-1) ?? '') : undefined);
    const alike = alikeChildren(children);
    if (alike.length > 1) {
      const records = alike.flatMap((key) => (children.get(key) ?? []).flatMap(underKey(key)));
      add([...path, '*'], records);
      search(records, [...path, '*'], depth + 1, true);
    }
    for (const [key, below] of children) search(below, key ? [...path, key] : path, depth + 1);
  };
  search([{ value: root, inherited: () => shared }], [], 0);

  let sole = root;
  for (let depth = 0; depth < DEEPEST_LIST && isTree(sole); depth++) {
    const inner = Object.values(sole).filter(isTree);
    if (inner.length !== 1 || Object.values(sole).some(holdsDate)) break;
    sole = inner[0];
  }
  if (isTree(sole) && lists.length === 0 && fieldsOf(sole, '').some(([, one]) => holdsDate(one))) {
    add([], [{ value: sole, inherited: () => [] }]);
  }
  // Lists within lists that have no names share a path, and the innermost holds the records.
  return [...new Map(lists.map((list) => [list.path, list])).values()].sort(
    (a, b) => b.size - a.size,
  );
}

/** What a service has to say in place of data. */
export function errorIn(root: unknown): Cell | undefined {
  return fieldsOf(root, '', false).find(([name]) => /error|message/i.test(name))?.[1];
}

function isTree(value: unknown): value is Tree {
  return isContainer(value) && !Array.isArray(value);
}

function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function holdsDate(value: unknown): boolean {
  return typeof value === 'string' && isSurelyDate(value);
}

/** The records of a value that is a list in some form: an array, keyed by day, or in columns. */
function entriesOf(value: unknown, name: string): unknown[] | undefined {
  if (Array.isArray(value)) {
    const records = (value as unknown[]).filter(isContainer);
    const areGroups = records.every((one) => Array.isArray(one) && one.some(isTree));
    return records.length === 0 ? undefined : areGroups ? records.flat() : records;
  }
  if (!isTree(value)) return undefined;
  const pairs = Object.entries(value);
  const heading = headingOfKeys(pairs, name);
  if (heading) {
    const isKeyedAgain = (inner: Tree): boolean => !!headingOfKeys(Object.entries(inner), '');
    return pairs.map(([key, inner]) => {
      if (isTree(inner) && !isKeyedAgain(inner)) return { [heading]: key, ...inner };
      const month = heading === 'year' ? 'month' : heading === 'month' ? 'day' : '';
      return { [heading]: key, [isContainer(inner) ? month : 'value']: inner };
    });
  }
  const columns = pairs.filter(
    (pair): pair is [string, unknown[]] => Array.isArray(pair[1]) && !pair[1].some(isContainer),
  );
  const times = columns.find(([, cells]) => holdsDate(cells[0]))?.[1];
  const whole = columns.filter(([, cells]) => cells.length === times?.length);
  if (!times || whole.length < 2) return undefined;
  return times.map((_, at) => Object.fromEntries(whole.map(([key, cells]) => [key, cells[at]])));
}

/** What an object's keys are, if they are data and not the names of fields. */
function headingOfKeys(pairs: [string, unknown][], name: string): string | undefined {
  const all = (test: (key: string) => boolean): boolean =>
    pairs.length > 0 && pairs.every(([key]) => /\d/.test(key) && test(key));
  if (all(isSurelyDate)) return 'date';
  if (all((key) => CLOCK.test(key))) return 'time';
  if (!pairs.every(([, inner]) => isContainer(inner))) return undefined;
  if (all((key) => /^20\d\d$/.test(key))) return 'year';
  if (/^(month|day)$/.test(name) && all((key) => key.length <= 2)) return name;
  return all((key) => pairs.length > 1 || /^\d/.test(key)) ? KEY_HEADING : undefined;
}

/** By key. Where the nodes are the records of a list, its name goes before the fields they hand down. */
function childrenOf(nodes: Node[], list: string | undefined): Map<string, Node[]> {
  const children = new Map<string, Node[]>();
  for (const node of nodes) {
    const { value } = node;
    if (!isTree(value)) continue;
    const pairs = Object.entries(value).filter(([, inner]) => isContainer(inner));
    const headings = pairs.find(
      ([key, inner]) =>
        /(fields|columns|headers?|column_?names)$/i.test(key) && Array.isArray(inner),
    )?.[1] as unknown[] | undefined;
    // The list under a day has no name, so its one record would pass for fields of the day's own.
    const { '': unnamed, ...named } = value;
    const holder = isContainer(unnamed) ? named : value;
    let own: Fields | undefined;
    for (const [key, inner] of pairs) {
      const prefix = /^(\*|month|day)$/.test(list ?? '') ? '' : (list ?? '');
      const inherited = (): Fields => [
        ...(own ??= fieldsOf(holder, '', false)).flatMap(([name, cell]): Fields => {
          const isKey = /^(year|month|day|date|time|key)$/.test(name);
          if (name.startsWith(`${key}.`)) return [];
          return [[prefix && !isKey ? `${prefix}.${name}` : name, cell]];
        }),
        ...node.inherited(),
      ];
      const below = {
        value: inner,
        headings,
        inherited: list === undefined ? node.inherited : inherited,
      };
      if (!children.has(key)) children.set(key, []);
      children.get(key)?.push(below);
    }
  }
  return children;
}

/** The keys that hold records of the same shape, such as `high` and `low`, or a list for each berth. */
function alikeChildren(children: Map<string, Node[]>): string[] {
  const shapes = [...children].flatMap(([key, nodes]) => {
    const first = nodes.flatMap(({ value }) =>
      Array.isArray(value) ? (value[0] as unknown) : value,
    );
    const record = first.find(isTree);
    return record ? { key, names: Object.keys(record) } : [];
  });
  const groups = shapes.slice(0, 10).map(({ names }) => {
    const known = new Set(names);
    return shapes.filter((other) => {
      const shared = other.names.filter((name) => known.has(name)).length;
      return shared > Math.max(names.length, other.names.length) / 2;
    });
  });
  return (groups.sort((a, b) => b.length - a.length).at(0) ?? []).map(({ key }) => key);
}

function underKey(key: string): (node: Node) => Node[] {
  return (node) =>
    [node.value]
      .flat()
      .filter(isTree)
      .map((record) => ({ ...node, value: { ...record, [KEY_HEADING]: record.key ?? key } }));
}

/** A record's values by path, such as `vessel.name`. */
function fieldsOf(value: unknown, path: string, withLists = true, depth = 0): Fields {
  if (!isContainer(value)) return [[path, toCell(value)]];
  if (depth > DEEPEST_FIELD) return [];
  const below = ([key, inner]: [string, unknown]): Fields =>
    fieldsOf(inner, [path, key].filter(Boolean).join('.'), withLists, depth + 1);
  if (isTree(value)) {
    if (depth > 0 && !withLists && entriesOf(value, '')) return [];
    return Object.entries(value).flatMap(below);
  }
  const list = value as unknown[];
  if (!list.some(isContainer)) {
    return withLists || depth > 1 ? [[path, list.map(toCell).join(';')]] : [];
  }
  const labelled = byLabel(list);
  if (labelled && (withLists || labelled.every(([, inner]) => !isContainer(inner)))) {
    return labelled.flatMap(below);
  }
  if (list.length > 1 && !withLists) return [];
  // The first entry has no number, so that it shares its columns with a list of one.
  return list
    .slice(0, MOST_ENTRIES)
    .flatMap((inner, at) =>
      at
        ? below([String(at), inner])
        : fieldsOf(inner, path, withLists, depth + Number(Array.isArray(inner))),
    );
}

/** A list whose entries each tell what they are, as the fields that it stands for. */
function byLabel(list: unknown[]): [string, unknown][] | undefined {
  if (!list.every(isTree) || list.length > 100) return undefined;
  const label = Object.keys(list[0]).find((key) => LABEL.test(fold(key)));
  if (!label) return undefined;
  const pairs = list.map(({ [label]: name, ...rest }): [unknown, unknown] => {
    const values = Object.values(rest);
    return [name, values.length > 1 ? rest : values[0]];
  });
  // An entry with a name and several fields is a thing of its own, such as an agent.
  const fits = pairs.every(
    ([name, inner]) => typeof name === 'string' && !(isContainer(inner) && fold(label) === 'name'),
  );
  const isUnique = new Set(pairs.map(([name]) => name)).size === pairs.length;
  return fits && isUnique ? (pairs as [string, unknown][]) : undefined;
}

/** The headings are row 0, so that each record's row is its place in the list. */
function toRows(records: Node[]): Row[] {
  const budget = new TableBudget();
  const headings: string[] = [];
  const places = new Map<string, number[]>();
  const rows = records.flatMap(({ value, inherited, headings: names = [] }, at) => {
    const own = Array.isArray(value)
      ? (value as unknown[]).map((cell, index): Fields[number] => [
          nameOf(names[index]),
          toCell(cell),
        ])
      : fieldsOf(value, '');
    const cells: Cell[] = [];
    const uses = new Map<string, number>();
    for (const [name, cell] of [...own, ...inherited()]) {
      const use = uses.get(name) ?? 0;
      uses.set(name, use + 1);
      const known = places.get(name) ?? [];
      places.set(name, known);
      cells[(known[use] ??= headings.push(name) - 1)] = cell;
    }
    budget.addRow(cells.length);
    return toRow(at + 1, cells) ?? [];
  });
  return [toRow(0, headings) ?? [], rows].flat();
}

/** A heading may be described by an object, such as `{ name: "ETA", type: "date" }`. */
function nameOf(heading: unknown): string {
  return String(toCell(isTree(heading) ? (heading.name ?? heading.title ?? heading.id) : heading));
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  return typeof value === 'boolean' ? String(value) : '';
}
