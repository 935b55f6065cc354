import DataLoader from 'dataloader';
import { clientOf } from '../planning/threads/database-handle';
import type { Context } from './context';

type Find<Row> = (ids: string[]) => Promise<Row[]>;
type Scope = Pick<Context, 'loaders'>;

const processScopes = new WeakMap<Context['db'], Scope>();

/**
 * Pass this in place of the context to batch loads across operations, so that many displays which poll
 * at once share one query. Only for a `find` that does not depend on who asks.
 */
export function acrossOperations({ db }: Context): Scope {
  const client = clientOf(db);
  const scope = processScopes.get(client) ?? { loaders: new Map() };
  processScopes.set(client, scope);
  return scope;
}

/**
 * Loads made in one step of an operation under an equal `key` become one call of `load`, so the key
 * must name the query and all that it filters by. Nothing is cached: a subscription lasts for days.
 */
export function loadBatched<Request, Answer>(
  { loaders }: Scope,
  key: unknown,
  request: Request,
  load: (requests: readonly Request[]) => Promise<Answer[]>,
): Promise<Answer> {
  const name = JSON.stringify(key);
  let loader = loaders.get(name);
  if (!loader) {
    const batch = (requests: readonly unknown[]): Promise<Answer[]> => {
      loaders.delete(name);
      return load(requests as Request[]);
    };
    loader = new DataLoader(batch, { cache: false });
    loaders.set(name, loader);
  }
  return loader.load(request) as Promise<Answer>;
}

/** The rows of one parent, out of what `find` gives for many. */
export function loadMany<Row>(
  scope: Scope,
  key: unknown,
  parentId: string,
  find: Find<Row>,
  parentOf: (row: Row) => string,
): Promise<Row[]> {
  return loadBatched(scope, key, parentId, async (ids) => {
    const groups = new Map(ids.map((id) => [id, [] as Row[]]));
    for (const row of await find([...groups.keys()])) groups.get(parentOf(row))?.push(row);
    return ids.map((id) => groups.get(id)!);
  });
}

export async function loadOne<Row>(
  scope: Scope,
  key: unknown,
  id: string,
  find: Find<Row>,
  idOf = (row: Row): string => (row as { id: string }).id,
): Promise<Row | null> {
  return (await loadMany(scope, key, id, find, idOf))[0] ?? null;
}

/** `find` gives what a Prisma `groupBy` with `_count: true` does. */
export async function loadCount<Row extends { _count: number }>(
  context: Context,
  key: unknown,
  parentId: string,
  find: Find<Row>,
  parentOf: (row: Row) => string,
): Promise<number> {
  return (await loadOne(context, key, parentId, find, parentOf))?._count ?? 0;
}
