import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import { fileStem, stampText, standingTitle } from '../../formats/export/standing';
import { readStamps, type ScheduleStamp } from '../../planning/publishing/standing';
import { Schedule } from '../../schema/schedules/schedule.type';
import { Standing } from '../../schema/schedules/standing.type';
import type { Context } from '../context';
import { loadBatched } from '../loaders';

export function standingView(stamp: ScheduleStamp): Standing {
  return {
    kind: stamp.standing.kind,
    publicationNumber: stamp.standing.publication?.number,
    title: standingTitle(stamp.standing),
    caption: stampText(stamp),
    fileStem: fileStem(stamp.terminalName, stamp),
  };
}

@Resolver(() => Schedule)
export class StandingResolver {
  @FieldResolver(() => Standing, {
    description: 'Whether it is published, superseded, a draft, a what-if or a study case.',
  })
  async standing(@Root() schedule: Row.Schedule, @Ctx() context: Context): Promise<Standing> {
    const read = (all: readonly Row.Schedule[]): Promise<ScheduleStamp[]> =>
      readStamps(context.db, [...all]);
    return standingView(await loadBatched(context, 'standing', schedule, read));
  }
}
