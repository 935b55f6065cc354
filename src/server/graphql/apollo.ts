import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { Request, RequestHandler } from 'express';
import { GraphQLError, OperationTypeNode } from 'graphql';
import type { Services } from '../../jobs/services';
import { type Context, createContext } from '../../resolvers/context';
import { callerOf } from '../authentication';
import type { Operations } from './operations';
import { MAX_ERRORS, publicError } from './public-errors';
import type { OperationRequest } from './query-limits';

/** Refuses a subscription over plain HTTP, and caps the number of errors in an answer. */
const plugin: ApolloServerPlugin<Context> = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation({ operation }) {
        if (operation?.operation !== OperationTypeNode.SUBSCRIPTION) return Promise.resolve();
        const message =
          'A subscription needs a WebSocket, or the header "Accept: text/event-stream".';
        throw new GraphQLError(message, {
          extensions: { code: 'BAD_REQUEST', http: { status: 400 } },
        });
      },
      willSendResponse({ response: { body } }) {
        if (body.kind === 'single')
          body.singleResult.errors &&= body.singleResult.errors.slice(0, MAX_ERRORS);
        return Promise.resolve();
      },
    }),
};

/** Queries and mutations over plain HTTP. */
export async function apolloHandlers(
  operations: Operations,
  services: Services,
): Promise<RequestHandler[]> {
  const apollo = new ApolloServer<Context>({
    schema: operations.schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // A persisted query arrives without its text, and so would escape the query limits.
    persistedQueries: false,
    // Keys never come in cookies, so a request forged by another site carries no credentials.
    csrfPrevention: false,
    logger: services.log,
    formatError: (_, error) => publicError(error, services.log),
    plugins: [
      plugin,
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();

  return [
    (request, _, next) => {
      const operation = operationOf(request);
      if (typeof operation.query === 'string')
        operations.parseAndCheck(operation as OperationRequest);
      // Without a body Apollo would answer 500, supposing that no body parser is installed.
      request.body ??= {};
      next();
    },
    expressMiddleware(apollo, {
      context: ({ res }) => Promise.resolve(createContext(services, callerOf(res))),
    }),
  ];
}

/**
 * The request's operation, read as Apollo will read it. A malformed one is left for Apollo to
 * refuse.
 */
function operationOf({
  method,
  body,
  query: search,
}: Request): Partial<Record<keyof OperationRequest, unknown>> {
  if (method === 'POST') return (body ?? {}) as object;
  try {
    return { ...search, variables: JSON.parse((search.variables as string) || '{}') };
  } catch {
    return { ...search, variables: undefined };
  }
}
