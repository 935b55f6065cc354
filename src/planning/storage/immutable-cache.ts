import { LRUCache } from 'lru-cache';

/**
 * A cache, by id, of values that never change, so it needs no invalidation across processes. It checks
 * no access: a caller must first have found the row with that id. The values must not be altered.
 */
export class ImmutableCache<Value extends object> {
  private readonly kept: LRUCache<string, Value>;

  /** The size is that of the values' JSON, in megabytes. */
  constructor(megabytes: number) {
    this.kept = new LRUCache({
      maxSize: megabytes * 2 ** 20,
      sizeCalculation: (value) => JSON.stringify(value).length,
    });
  }

  /** The values of the ids that have one. `find` is called at most once, for those not kept. */
  async read(
    ids: string[],
    find: (missing: string[]) => Promise<Iterable<[string, Value]>>,
  ): Promise<Value[]> {
    const values = new Map(ids.map((id) => [id, this.kept.get(id)]));
    const missing = [...values.keys()].filter((id) => !values.get(id));
    for (const [id, value] of missing.length > 0 ? await find(missing) : []) {
      values.set(id, value);
      this.kept.set(id, value);
    }
    return [...values.values()].filter((value) => value !== undefined);
  }
}
