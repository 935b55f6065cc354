import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { keyInclude, keyRecord, type KeyRecord } from '../../planning/access/authenticate';
import type { Caller as CallerRecord } from '../../planning/access/caller';
import { createKey, keyFilter, revokeKey } from '../../planning/access/keys';
import { type Connection, paginate } from '../../planning/storage/paging';
import { Allow } from '../../schema/access';
import { ApiKey, ApiKeyInput, Caller, NewApiKey } from '../../schema/access/key.type';
import { connectionOf, PageArgs } from '../../schema/connection';
import { type Context, transact } from '../context';

const ApiKeyConnection = connectionOf(ApiKey);

@Resolver()
export class KeyResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => Caller, { description: 'The key that this request came with.' })
  me(@Ctx() { caller }: Context): CallerRecord {
    return caller;
  }

  @Allow('ADMIN')
  @Query(() => ApiKeyConnection, { description: 'The keys, revoked ones too, newest first.' })
  apiKeys(
    @Ctx() { db, caller }: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<KeyRecord>> {
    const where = keyFilter(caller);
    return paginate(
      args,
      { by: 'createdAt', direction: 'desc' },
      async (page) =>
        (
          await db.apiKey.findMany({
            ...page,
            where: { ...where, ...page.where },
            include: keyInclude,
          })
        ).map(keyRecord),
      () => db.apiKey.count({ where }),
    );
  }

  @Allow('ADMIN')
  @Mutation(() => NewApiKey, { description: 'Makes a key. Its secret cannot be read again.' })
  createApiKey(
    @Ctx() context: Context,
    @Arg('input', () => ApiKeyInput, { description: 'The new key.' }) input: ApiKeyInput,
  ): Promise<NewApiKey> {
    return transact(context, createKey, input);
  }

  @Allow('ADMIN')
  @Mutation(() => ApiKey, {
    description: 'Revokes a key for good, and ends its open subscriptions.',
  })
  revokeApiKey(
    @Ctx() context: Context,
    @Arg('id', () => ID, { description: 'The key.' }) id: string,
  ): Promise<KeyRecord> {
    return transact(context, revokeKey, id);
  }
}
