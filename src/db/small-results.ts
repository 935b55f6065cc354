import { PrismaPg } from '@prisma/adapter-pg';
import { Unavailable } from './unavailable';

/** Prisma and GraphQL need about 50 ms of the event loop for a result of this many characters. */
const LARGEST_RESULT = 500_000;
/** What a value counts for, beside its text. */
const PER_VALUE = 16;

/** Work that has turned out to be too large for the event loop, and must start again on a thread. */
export class TooLarge extends Unavailable {
  override readonly name = 'TooLarge';

  constructor() {
    super('The request is too large to be answered now. Try again shortly.');
  }
}

type Adapter = Awaited<ReturnType<PrismaPg['connect']>>;

/** An adapter that throws `TooLarge` in place of a large result, before Prisma spends time on it. */
export class SmallResultsPg extends PrismaPg {
  override async connect(): Promise<Adapter> {
    const adapter = await super.connect();
    const begin = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (level) => refusingLarge(await begin(level));
    return refusingLarge(adapter);
  }
}

function refusingLarge<Target extends Pick<Adapter, 'queryRaw'>>(target: Target): Target {
  const query = target.queryRaw.bind(target);
  target.queryRaw = async (statement) => {
    const result = await query(statement);
    let size = 0;
    for (const row of result.rows) {
      for (const value of row) size += PER_VALUE + (typeof value === 'string' ? value.length : 0);
      if (size > LARGEST_RESULT) throw new TooLarge();
    }
    return result;
  };
  return target;
}
