import { Arg, Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { EXPORT_FORMATS } from '../../formats/export/plan-sheet';
import type { LineUp as Sheet } from '../../formats/line-up/line-up';
import { lineUpFile } from '../../formats/line-up/line-up-file';
import { readLineUp } from '../../planning/line-up/line-up';
import { Allow } from '../../schema/access';
import { ScheduleFile } from '../../schema/exchange/schedule-file.type';
import { OnThread } from '../../schema/on-thread';
import { LineUp, LineUpArgs, LineUpFormat } from '../../schema/schedules/line-up.type';
import { Standing } from '../../schema/schedules/standing.type';
import type { Context } from '../context';
import { COST } from '../field-costs';
import { standingView } from './standing.resolver';

@Resolver(() => LineUp)
export class LineUpResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => LineUp, {
    nullable: true,
    complexity: COST.bulky,
    description:
      'The line-up and the cranes by shift. Null if the terminal has no plan that the key may see.',
  })
  lineUp(
    @Ctx() { db, caller }: Context,
    @Args(() => LineUpArgs) args: LineUpArgs,
  ): Promise<Sheet | null> {
    return readLineUp(db, caller, args);
  }

  @FieldResolver(() => Standing, { description: 'What its schedule is.' })
  standing(@Root() sheet: Sheet): Standing {
    return standingView(sheet);
  }

  @OnThread()
  @FieldResolver(() => ScheduleFile, {
    complexity: COST.bulky,
    description: 'The same as a spreadsheet.',
  })
  async file(
    @Root() sheet: Sheet,
    @Arg('format', () => LineUpFormat, {
      defaultValue: LineUpFormat.XLSX,
      description: 'The kind of file.',
    })
    format: LineUpFormat,
  ): Promise<ScheduleFile> {
    const { fileName, extension, bytes } = await lineUpFile(sheet, format);
    return { fileName, contentType: EXPORT_FORMATS[extension], base64: bytes.toString('base64') };
  }
}
