import { SharedReads } from '../../src/db/shared-reads';

test('those who ask together share a read, and one who asks after it began gets a new one', async () => {
  const reads = new SharedReads<number>();
  let count = 0;
  let late: Promise<number> | undefined;
  const read = async () => {
    late ??= reads.read('a', read);
    return ++count;
  };
  const together = [reads.read('a', read), reads.read('a', read), reads.read('b', read)];
  expect([...(await Promise.all(together)), await late]).toEqual([1, 1, 2, 3]);
});
