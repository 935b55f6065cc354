import { Arg, Ctx, ID, Query, Resolver } from 'type-graphql';
import { exportSchedule } from '../../planning/exchange/export-schedule';
import { Allow } from '../../schema/access';
import { ExportFormat, ScheduleFile } from '../../schema/exchange/schedule-file.type';
import { OnThread } from '../../schema/on-thread';
import type { Context } from '../context';

@Resolver()
export class ExportResolver {
  @Allow('VIEWER', { carriers: true })
  @OnThread()
  @Query(() => ScheduleFile, {
    description: 'A schedule as a spreadsheet or a calendar. A carrier’s key gets its own calls.',
  })
  exportSchedule(
    @Ctx() { db, caller }: Context,
    @Arg('id', () => ID, { description: 'The schedule.' }) id: string,
    @Arg('format', () => ExportFormat, { description: 'The kind of file.' })
    format: (typeof ExportFormat)[keyof typeof ExportFormat],
  ): Promise<ScheduleFile> {
    return exportSchedule(db, caller, id, format);
  }
}
