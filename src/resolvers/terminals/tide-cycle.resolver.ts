import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { TideCycle as CycleRow } from '../../db/client';
import { readingsOf } from '../../planning/tides/tide-queries';
import { TideCycle, TideReading } from '../../schema/terminals/tide.type';
import type { Context } from '../context';
import { loadBatched } from '../loaders';

@Resolver(() => TideCycle)
export class TideCycleResolver {
  @FieldResolver()
  lowWater(@Root() { lowTime, lowHeight }: CycleRow): TideReading | null {
    return lowTime && { time: lowTime, height: lowHeight! };
  }

  @FieldResolver()
  highWater(@Root() { highTime, highHeight }: CycleRow): TideReading | null {
    return highTime && { time: highTime, height: highHeight! };
  }

  @FieldResolver(() => [TideReading], {
    description: 'Its readings, from `from` to `to`, both included.',
  })
  readings(@Root() cycle: CycleRow, @Ctx() context: Context): Promise<TideReading[]> {
    return loadBatched(context, 'cycle readings', cycle, (cycles) =>
      readingsOf(context.db, cycles),
    );
  }
}
