/** Seeded random numbers, so that a search, a simulation or a generated problem can be repeated. */

/** Uniform numbers in [0, 1). */
export type Random = () => number;

/** Mulberry32: small, fast, and the same on every platform. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** The seed of one of a solve's threads, so that each makes other moves. Thread 0 keeps the solve's. */
export function threadSeed(seed: number, thread: number): number {
  return seed + 7919 * thread;
}

/** A whole number from `low` to `high`, both included. */
export function randomInteger(random: Random, low: number, high: number): number {
  return low + Math.floor(random() * (high - low + 1));
}

/** Fisher and Yates's shuffle, in place. */
export function shuffled<List extends Record<number, unknown> & { length: number }>(
  list: List,
  random: Random,
): List {
  for (let last = list.length - 1; last > 0; last--) {
    const other = randomInteger(random, 0, last);
    [list[last], list[other]] = [list[other], list[last]];
  }
  return list;
}

/** One of a list that is not empty. */
export function randomItem<T>(random: Random, list: readonly T[]): T {
  return list[Math.floor(random() * list.length)];
}
