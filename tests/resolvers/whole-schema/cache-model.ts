import { isDeepStrictEqual } from 'node:util';

/**
 * A normalising cache that notes where an answer would overwrite another with a different value. A
 * field is known by its name alone, as the whole-schema selections always give it the same arguments.
 */
export class CacheModel {
  private readonly values = new Map<string, unknown>();
  private readonly differing = new Set<string>();

  constructor(private readonly keyOf = (object): string | undefined => object.cacheKey) {}

  /** Each as `Type.field`, or a longer path where the objects on the way have no key. */
  get conflicts() {
    return [...this.differing];
  }

  write(value, address?: string, place = '') {
    if (Array.isArray(value)) {
      this.note(address, place, value.length);
      value.forEach((item, at) => this.write(item, address && `${address}[${at}]`, place));
    } else if (value?.__typename) {
      const key = this.keyOf(value);
      this.note(address, place, key ?? value.__typename);
      const [base, owner] = key ? [key, value.__typename] : [address, place];
      for (const [name, inner] of Object.entries(value)) {
        if (name !== 'cacheKey') this.write(inner, base && `${base}.${name}`, `${owner}.${name}`);
      }
    } else {
      this.note(address, place, value);
    }
  }

  /** What lies outside every keyed object has no address, and is not shared. */
  private note(address: string | undefined, place: string, value: unknown) {
    if (!address) return;
    if (!this.values.has(address)) this.values.set(address, value);
    else if (!isDeepStrictEqual(this.values.get(address), value)) this.differing.add(place);
  }
}
