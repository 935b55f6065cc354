import { Args, Ctx, Query, Resolver } from 'type-graphql';
import type { AuditEntry as AuditRow } from '../../db/client';
import { terminalFilter } from '../../planning/access/caller';
import { type Connection, paginate } from '../../planning/storage/paging';
import { Allow } from '../../schema/access';
import { AuditEntry, AuditPageArgs } from '../../schema/access/audit.type';
import { connectionOf } from '../../schema/connection';
import type { Context } from '../context';

const AuditEntryConnection = connectionOf(AuditEntry);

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
    return paginate(
      args,
      { by: 'id', direction: 'desc' },
      (page) => db.auditEntry.findMany({ ...page, where: { ...where, ...page.where } }),
      () => db.auditEntry.count({ where }),
    );
  }
}
