// Searching, ordering and paging a terminal's calls. It is SQL because Prisma can neither ignore
// accents nor order calls by their stays in a schedule.
import { z } from 'zod';
import { type CallStatus, Prisma, type Transaction } from '../../db/client';
import { parseInput, textRule } from '../../formats/problem';
import { type Place, type Placed, timePlaceRule } from '../storage/paging';
import { callInclude, callRecord, type CallRecord } from '../storage/records';

const { sql, raw, join, empty } = Prisma;
type Sql = Prisma.Sql;

const LONGEST_SEARCH = 200;
const ACCENTS = '[\u0300-\u036f]';

export interface CallFilter {
  status?: CallStatus[] | null;
  from?: Date | null;
  to?: Date | null;
  reference?: string | null;
  /** A call's carrier must be each of these that is not null. */
  carriers: (string | null | undefined)[];
  imo?: string;
  search?: string | null;
}

export interface CallOrder {
  by: 'ETA' | keyof typeof SORTED_VALUES;
  descending: boolean;
  /** Without one, no call has a planned berth or berthing. */
  scheduleId?: string;
}

const withoutAccents = (text: Sql): Sql =>
  sql`regexp_replace(normalize(${text}, NFD), ${ACCENTS}, '', 'g')`;
const byText = (text: Sql): { text: Sql } => ({ text: sql`lower(${withoutAccents(text)})` });

const SORTED_VALUES = {
  ETD: { number: sql`extract(epoch FROM call.etd)` },
  VESSEL: byText(sql`vessel.name`),
  REFERENCE: byText(sql`call.reference`),
  CARRIER: byText(sql`call.carrier`),
  STATUS: { number: sql`array_position(enum_range(call.status), call.status)` },
  WORKLOAD: { number: sql`call.workload` },
  LENGTH: { number: sql`vessel.length` },
  ARRIVAL_DRAFT: { number: sql`call."arrivalDraft"` },
  PLANNED_BERTH: { number: sql`stay.berth ->> 'position'` },
  PLANNED_BERTHING: { number: sql`extract(epoch FROM stay.berthing)` },
};

/** One value of a call's place in the list. None is ever null, so that places compare as rows. */
interface SortKey {
  name: string;
  value: Sql;
  rule: z.ZodType;
}

function sortKeys({ by, descending }: CallOrder): SortKey[] {
  const time = by === 'PLANNED_BERTH' ? sql`coalesce(stay.berthing, call.eta)` : sql`call.eta`;
  const ties = [
    { name: 'eta', value: time, rule: timePlaceRule },
    { name: 'id', value: sql`call.id`, rule: textRule },
  ];
  if (by === 'ETA') return ties;
  const sorted = SORTED_VALUES[by];
  const [value, none, rule] =
    'text' in sorted
      ? [sorted.text, sql`''`, z.string().regex(/^[^\0]*$/)]
      : [sql`(${sorted.number})::float8`, sql`0`, z.number()];
  return [
    { name: 'lacks', value: sql`(${value} IS NULL) <> ${descending}`, rule: z.boolean() },
    { name: by, value: sql`coalesce(${value}, ${none})`, rule },
    ...ties,
  ];
}

/** What a cursor of the list holds in this order. */
export function placeRules(order: CallOrder): Record<string, z.ZodType> {
  return Object.fromEntries(sortKeys(order).map(({ name, rule }) => [name, rule]));
}

/** The calls that follow a place, up to `take` for each terminal. */
export async function findCalls(
  db: Transaction,
  terminalIds: string[],
  filter: CallFilter,
  order: CallOrder,
  { after, take }: { after?: Place; take: number },
): Promise<Placed<CallRecord>[]> {
  const keys = sortKeys(order);
  const [past, direction] = order.descending ? ['<', 'DESC'] : ['>', 'ASC'];
  const sorting = raw(keys.map(({ name }) => `"${name}" ${direction}`).join(', '));
  const beyond =
    after &&
    sql`AND (${join(keys.map(({ value }) => value))}) ${raw(past)} (${join(keys.map(({ name }) => after[name]))})`;
  const places = await db.$queryRaw<(Place & { id: string })[]>`
    SELECT page.* FROM unnest(${terminalIds}::text[]) AS terminal (id), LATERAL (
      SELECT ${join(keys.map(({ name, value }) => sql`${value} AS ${raw(`"${name}"`)}`))}
      FROM "Call" AS call
      LEFT JOIN "Vessel" AS vessel ON vessel.id = call."vesselId"
      LEFT JOIN (
        SELECT DISTINCT ON ("callId") "callId", berth, berthing FROM "Assignment"
        WHERE "scheduleId" = ${order.scheduleId ?? null}
      ) AS stay ON stay."callId" = call.id
      WHERE call."terminalId" = terminal.id AND ${conditionOf(filter)} ${beyond ?? empty}
      ORDER BY ${sorting} LIMIT ${take}
    ) AS page ORDER BY ${sorting}`;
  const rows = await db.call.findMany({
    where: { id: { in: places.map(({ id }) => id) } },
    include: callInclude,
  });
  const records = new Map(rows.map((row) => [row.id, callRecord(row)]));
  // A call may have been removed between the two statements.
  return places.flatMap((place) => {
    const node = records.get(place.id);
    return node ? { node, place } : [];
  });
}

export function countCalls(
  db: Transaction,
  terminalIds: string[],
  filter: CallFilter,
): Promise<{ terminalId: string; _count: number }[]> {
  return db.$queryRaw`
    SELECT call."terminalId", count(*)::int AS _count
    FROM "Call" AS call LEFT JOIN "Vessel" AS vessel ON vessel.id = call."vesselId"
    WHERE call."terminalId" = ANY (${terminalIds}::text[]) AND ${conditionOf(filter)}
    GROUP BY call."terminalId"`;
}

function conditionOf({ status, from, to, reference, carriers, imo, search }: CallFilter): Sql {
  const given = <Value>(value: Value | null | undefined, test: (value: Value) => Sql): Sql[] =>
    value === null || value === undefined ? [] : [test(value)];
  const searched = withoutAccents(
    sql`concat_ws(' ', call.reference, call.carrier, call."voyageNumber", vessel.name, vessel.imo)`,
  );
  return join(
    [
      sql`TRUE`,
      ...given(status, (one) => sql`call.status = ANY (${one}::"CallStatus"[])`),
      ...given(from, (one) => sql`call.eta >= ${one}`),
      ...given(to, (one) => sql`call.eta < ${one}`),
      ...given(reference, (one) => sql`call.reference = ${one}`),
      ...carriers.flatMap((carrier) => given(carrier, (one) => sql`call.carrier = ${one}`)),
      ...given(imo, (one) => sql`vessel.imo = ${one}`),
      ...given(search, (one) => sql`${searched} ~ ALL (${wordPatterns(one)}::text[])`),
    ],
    ' AND ',
  );
}

/** Each letter is given in both cases, since a database in the C locale knows only those of ASCII. */
function wordPatterns(search: string): string[] {
  const plain = parseInput(z.string().max(LONGEST_SEARCH), search, 'search')
    .normalize('NFD')
    .replace(new RegExp(ACCENTS, 'g'), '');
  const pattern = (letter: string): string =>
    /\p{L}/u.test(letter)
      ? `[${letter}${letter.toLowerCase()}${letter.toUpperCase()}]`
      : letter.replace(/[^\d\P{ASCII}]/u, '\\$&');
  return (plain.match(/\S+/g) ?? []).map((word) => [...word].map(pattern).join(''));
}
