// Cursor paging of the API's lists.
import { z } from 'zod';
import { instantRule, parseInput, textRule } from '../../formats/problem';
import { InputError } from '../../solver/input-error';

const LARGEST_PAGE = 1000;

export interface PageRequest {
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

/** The values by which a row is ordered in its list. */
export type Place = Record<string, unknown>;

export interface Placed<Row> {
  node: Row;
  place: Place;
}

export const timePlaceRule = instantRule.transform((time) => new Date(time));

/** What a cursor may hold for a column. All other lists are in order of time. */
const PLACE_RULES: Record<string, z.ZodType> = { id: textRule, name: textRule, number: z.int32() };

/** A page of a list that Prisma can order by one column. */
export function paginate<Row>(
  request: PageRequest,
  { by, direction, unique = by === 'id' }: Order<NoInfer<Row>>,
  find: (page: Page) => Promise<Row[]>,
  count: () => Promise<number>,
): Promise<Connection<Row>> {
  const columns = unique ? [by] : [by, 'id'];
  const rules = Object.fromEntries(
    columns.map((column) => [column, PLACE_RULES[column] ?? timePlaceRule]),
  );
  const findAfter = async (place: Place | undefined, take: number): Promise<Placed<Row>[]> => {
    const rows = await find({
      where: place ? { AND: beyond(place, columns, direction) } : {},
      orderBy: columns.map((column) => ({ [column]: direction })),
      take,
    });
    return rows.map((node) => ({ node, place: node as Place }));
  };
  return paginateByPlace(request, rules, findAfter, count);
}

/**
 * Pages by key, not by offset: a deep page is as quick as the first, and new rows shift nothing.
 * `rules` has an entry for each value of a place, which is what a cursor holds.
 */
export async function paginateByPlace<Row>(
  { first, after }: PageRequest,
  rules: Record<string, z.ZodType>,
  findAfter: (place: Place | undefined, take: number) => Promise<Placed<Row>[]>,
  count: () => Promise<number>,
): Promise<Connection<Row>> {
  parseInput(z.int().min(0), first, 'first');
  if (first > LARGEST_PAGE) {
    const message = `is over the limit of ${LARGEST_PAGE} a page: ${first}`;
    throw new InputError([{ path: 'first', message }], 'LIMIT_EXCEEDED');
  }
  const found = await findAfter(after ? readCursor(after, rules) : undefined, first + 1);
  const edges = found.slice(0, first).map(({ node, place }) => ({
    node,
    cursor: Buffer.from(JSON.stringify(place, Object.keys(rules))).toString('base64url'),
  }));
  const pageInfo = {
    hasNextPage: found.length > first,
    hasPreviousPage: Boolean(after),
    startCursor: edges.at(0)?.cursor ?? null,
    endCursor: edges.at(-1)?.cursor ?? null,
  };
  return { edges, nodes: edges.map(({ node }) => node), pageInfo, count };
}

function beyond(place: Place, columns: string[], direction: 'asc' | 'desc'): object[] {
  const past = direction === 'asc' ? 'gt' : 'lt';
  const [by] = columns;
  return [
    { [by]: { [`${past}e`]: place[by] } },
    { OR: columns.map((column) => ({ [column]: { [past]: place[column] } })) },
  ];
}

function readCursor(cursor: string, rules: Record<string, z.ZodType>): Place {
  try {
    return z.object(rules).parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw new InputError([{ path: 'after', message: 'is not a cursor of this list' }]);
  }
}
