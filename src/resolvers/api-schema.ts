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

export function buildApiSchema(): GraphQLSchema {
  return guardSchema(
    buildSchemaSync({
      resolvers: [...dataResolvers, ...accessResolvers, ...planResolvers, ...exchangeResolvers],
      scalarsMap: [{ type: Date, scalar: DateTime }],
      pubSub,
    }),
  );
}
