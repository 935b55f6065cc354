import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { DateTime } from '../schema/scalars';
import { accessResolvers } from './access';
import { dataResolvers } from './data';
import { exchangeResolvers } from './exchange';
import { guardSchema } from './guard';
import { planResolvers } from './plans';

function noTopics(): never {
  throw new Error('Subscriptions follow the database through their own `subscribe`.');
}

/** type-graphql demands one, even when no subscription uses its topics. */
const pubSub: PubSub = { publish: noTopics, subscribe: noTopics };

/** type-graphql has no way to describe these. */
const ROOT_DESCRIPTIONS = {
  Query: 'Reads. Lengths are metres, costs are per hour, and a span is `[from, to)`.',
  Mutation: 'Changes. Each is made whole or not at all, and is kept in the audit trail.',
  Subscription: 'Streams, over graphql-ws or graphql-sse.',
};

export function buildApiSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [...dataResolvers, ...accessResolvers, ...planResolvers, ...exchangeResolvers],
    scalarsMap: [{ type: Date, scalar: DateTime }],
    pubSub,
  });
  for (const [name, description] of Object.entries(ROOT_DESCRIPTIONS)) {
    schema.getType(name)!.description = description;
  }
  return guardSchema(schema);
}
