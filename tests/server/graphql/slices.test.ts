import { setImmediate as nextTurn } from 'node:timers/promises';
import { Slices } from '../../../src/server/graphql/slices';

test('a short list is built at once, and a long one in order over several turns', async () => {
  expect(new Slices().spread([1, 2], 10)).toEqual([1, 2]);

  const list = Array.from({ length: 20 }, (_, index) => index);
  const built: unknown[] = [];
  for (const entry of new Slices().spread(list, 1000)) {
    void Promise.resolve(entry).then((value) => built.push(value));
  }
  const sizes = new Set<number>();
  for (await Promise.resolve(); built.length < list.length; await nextTurn())
    sizes.add(built.length);
  expect(built).toEqual(list);
  expect([...sizes]).toEqual([5, 10, 15]);
});
