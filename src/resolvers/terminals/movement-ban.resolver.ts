import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import {
  downtimeRecord,
  type DowntimeRecord,
  inOrderOfEntry,
} from '../../planning/storage/records';
import { MovementBan } from '../../schema/terminals/movement.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import type { Context } from '../context';
import { loadMany } from '../loaders';

@Resolver(() => Terminal)
export class MovementBanResolver {
  @FieldResolver(() => [MovementBan], {
    description: 'When vessels may not berth or leave, in order of entry.',
  })
  async movementBans(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
  ): Promise<DowntimeRecord[]> {
    const rows = await loadMany(
      context,
      'movement bans',
      id,
      (ids) =>
        context.db.movementBan.findMany({ where: { terminalId: { in: ids } }, ...inOrderOfEntry }),
      (row) => row.terminalId,
    );
    return rows.map(downtimeRecord);
  }
}
