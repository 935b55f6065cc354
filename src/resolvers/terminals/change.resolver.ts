import { Args, Resolver, Root, Subscription } from 'type-graphql';
import { z } from 'zod';
import { parseInput } from '../../formats/problem';
import { follow } from '../../jobs/events/follow';
import { notFound } from '../../planning/refusal';
import { dataTopic } from '../../planning/storage/changes';
import { readRevisions, type Revision } from '../../planning/storage/revisions';
import { Allow } from '../../schema/access';
import { ChangeArgs } from '../../schema/args';
import { DataRevision } from '../../schema/terminals/change.type';
import type { Context } from '../context';

async function followData(
  { db, announcements, caller }: Context,
  { terminalId, after }: ChangeArgs,
): Promise<AsyncIterableIterator<Revision>> {
  parseInput(z.int().min(0).nullish(), after, 'after');
  const terminal = await db.terminal.findUnique({ where: { id: terminalId } });
  if (!terminal) throw notFound('terminal', terminalId);
  let cursor = after ?? terminal.revision;
  return follow(announcements, dataTopic(terminalId), async () => {
    const revisions = await readRevisions(db, caller, terminalId, cursor);
    cursor = revisions?.at(-1)?.revision ?? cursor;
    return revisions;
  });
}

@Resolver()
export class ChangeResolver {
  @Allow('VIEWER', { carriers: true })
  @Subscription(() => DataRevision, {
    description:
      'Each change to a terminal’s data, once and in order. Ends when the terminal is removed.',
    subscribe: ({ context, args }) => followData(context as Context, args as ChangeArgs),
  })
  dataChanged(@Args(() => ChangeArgs) _args: ChangeArgs, @Root() revision: Revision): Revision {
    return revision;
  }
}
