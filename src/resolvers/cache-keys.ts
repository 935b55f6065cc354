// A caching client keeps one object for each key. An id will not do as that key: a call has the same
// id as its copy in each schedule. So every type with an id gets `cacheKey`, which is the id and
// whatever else makes this object differ from others with that id.
import { createHash } from 'node:crypto';
import {
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isObjectType,
  type ResponsePath,
} from 'graphql';
import type { VesselPublication } from '../jobs/events/follow-published';
import type { WrittenCall } from '../planning/calls/calls';
import type { Context } from './context';

const DESCRIPTION =
  'The key for a client’s cache. Unlike `id`, it tells a record from its copies in schedules, and a whole view from a narrowed one.';

/** Every record within these types is a copy from the time of a solve, or was supposed by a what-if. */
const HOLD_COPIES = new Set(['Assignment', 'UnscheduledCall', 'ScheduleSetting']);

/** By type, what one operation may add to an object, so that it reads otherwise than elsewhere. */
const VARIANTS: Partial<Record<string, (source: never) => unknown>> = {
  Publication: ({ imo }: VesselPublication) => imo,
  Call: ({ writeWarnings }: WrittenCall) => writeWarnings,
};

export function addCacheKeys(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    const fields = type.getFields();
    if (!('id' in fields)) continue;
    // It has the type and the access rule of the id.
    fields.cacheKey = { ...fields.id, name: 'cacheKey', description: DESCRIPTION, resolve };
  }
}

const resolve: GraphQLFieldResolver<{ id: string }, Context> = (source, _, { caller }, info) => {
  // Copies that are equal share a key, whichever schedules hold them.
  const variant = isCopy(info.path) ? source : VARIANTS[info.parentType.name]?.(source as never);
  if (variant === undefined && caller.carrier === null) return source.id;
  const digest = createHash('sha256').update(JSON.stringify([variant, caller.carrier]));
  return `${source.id}@${digest.digest('base64url').slice(0, 16)}`;
};

function isCopy({ prev }: ResponsePath): boolean {
  return prev !== undefined && (HOLD_COPIES.has(prev.typename ?? '') || isCopy(prev));
}
