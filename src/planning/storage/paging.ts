// Cursor paging of the API's lists.
import { z } from 'zod';
import { instantRule, parseInput, textRule } from '../../formats/problem';
import { InputError } from '../../solver/input-error';

const LARGEST_PAGE = 1000;

interface PageRequest {
  first: number;
  after?: string | null;
}

/** Pieces of a Prisma query. `where` has only the key `AND`, so it spreads into a filter. */
export interface Page {
  where: object;
  orderBy: Record<string, 'asc' | 'desc'>[];
  take: number;
}

export interface Connection<Row> {
  edges: { cursor: string; node: Row }[];
  nodes: Row[];
  pageInfo: {
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  };
  count: () => Promise<number>;
}

interface Order<Row> {
  by: keyof Row & string;
  direction: 'asc' | 'desc';
  /** The column alone orders the list, so the id is not needed to break ties. */
  unique?: boolean;
}

/** What a cursor may hold for a column. All other lists are in order of time. */
const PLACE_RULES: Record<string, z.ZodType> = { id: textRule, name: textRule, number: z.int32() };

/** Pages by key, not by offset: a deep page is as quick as the first, and new rows shift nothing. */
export async function paginate<Row>(
  { first, after }: PageRequest,
  { by, direction, unique = by === 'id' }: Order<NoInfer<Row>>,
  find: (page: Page) => Promise<Row[]>,
  count: () => Promise<number>,
): Promise<Connection<Row>> {
  parseInput(z.int().min(0), first, 'first');
  if (first > LARGEST_PAGE) {
    const message = `is over the limit of ${LARGEST_PAGE} a page: ${first}`;
    throw new InputError([{ path: 'first', message }], 'LIMIT_EXCEEDED');
  }
  const columns = unique ? [by] : [by, 'id'];
  const rows = await find({
    where: after ? { AND: beyond(after, columns, direction) } : {},
    orderBy: columns.map((column) => ({ [column]: direction })),
    take: first + 1,
  });
  const nodes = rows.slice(0, first);
  const edges = nodes.map((node) => ({ node, cursor: cursorOf(node as object, columns) }));
  const pageInfo = {
    hasNextPage: rows.length > first,
    hasPreviousPage: Boolean(after),
    startCursor: edges.at(0)?.cursor ?? null,
    endCursor: edges.at(-1)?.cursor ?? null,
  };
  return { edges, nodes, pageInfo, count };
}

function cursorOf(row: object, columns: string[]): string {
  return Buffer.from(JSON.stringify(row, columns)).toString('base64url');
}

function beyond(cursor: string, columns: string[], direction: 'asc' | 'desc'): object[] {
  const place = readCursor(cursor, columns);
  const past = direction === 'asc' ? 'gt' : 'lt';
  const [by] = columns;
  return [
    { [by]: { [`${past}e`]: place[by] } },
    { OR: columns.map((column) => ({ [column]: { [past]: place[column] } })) },
  ];
}

function readCursor(cursor: string, columns: string[]): Record<string, unknown> {
  const rules = columns.map((column): [string, z.ZodType] => [
    column,
    PLACE_RULES[column] ?? instantRule.transform((time) => new Date(time)),
  ]);
  try {
    const place: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return z.object(Object.fromEntries(rules)).parse(place);
  } catch {
    throw new InputError([{ path: 'after', message: 'is not a cursor of this list' }]);
  }
}
