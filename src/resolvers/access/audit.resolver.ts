import { Arg, Args, Ctx, ID, Query, Resolver } from 'type-graphql';
import type { AuditEntry as AuditRow, Database, Prisma } from '../../db/client';
import { terminalFilter } from '../../planning/access/caller';
import { type Connection, paginate } from '../../planning/storage/paging';
import { Allow } from '../../schema/access';
import { AuditEntry, AuditPageArgs } from '../../schema/access/audit.type';
import { connectionOf, PageArgs } from '../../schema/connection';
import type { Context } from '../context';

const AuditEntryConnection = connectionOf(AuditEntry);

function newestFirst(
  db: Database,
  args: PageArgs,
  where: Prisma.AuditEntryWhereInput,
): Promise<Connection<AuditRow>> {
  return paginate(
    args,
    { by: 'id', direction: 'desc' },
    (page) => db.auditEntry.findMany({ ...page, where: { ...where, ...page.where } }),
    () => db.auditEntry.count({ where }),
  );
}

@Resolver()
export class AuditResolver {
  @Allow('ADMIN')
  @Query(() => AuditEntryConnection, {
    description: 'Which key did what and when, newest first.',
  })
  auditTrail(
    @Ctx() { db, caller }: Context,
    @Args(() => AuditPageArgs) args: AuditPageArgs,
  ): Promise<Connection<AuditRow>> {
    const where = {
      terminalId: args.terminalId ?? terminalFilter(caller).terminalId,
      keyId: args.keyId ?? undefined,
      subjectId: args.subjectId ?? undefined,
      at: { gte: args.from ?? undefined, lt: args.to ?? undefined },
    };
    return newestFirst(db, args, where);
  }

  @Allow('PLANNER')
  @Query(() => AuditEntryConnection, {
    nullable: true,
    description:
      'The audit trail of one call, newest first. Null if the key has no call with this id.',
  })
  async callHistory(
    @Ctx() { db, caller }: Context,
    @Arg('callId', () => ID, { description: 'The call.' }) id: string,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<AuditRow> | null> {
    if (!(await db.call.count({ where: { id, ...terminalFilter(caller) } }))) return null;
    return newestFirst(db, args, { subject: 'CALL', subjectId: id });
  }
}
