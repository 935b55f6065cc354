import { ApolloServer, type ApolloServerPlugin, HeaderMap } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import { GraphQLError, type GraphQLSchema, OperationTypeNode } from 'graphql';
import type { Logger } from 'pino';
import type { Database } from '../../db/client';
import type { Context } from '../../resolvers/context';
import { restartAmong } from './placement';
import { MAX_ERRORS, publicError } from './public-errors';
import type { OperationRequest } from './query-limits';

/** A request and its answer as plain data, which can be passed to a thread and back. */
export interface HttpRequest<Body> {
  method: string;
  headers: [string, string][];
  search: string;
  body: Body;
}

export interface HttpAnswer {
  status: number;
  headers: [string, string][];
  body: string;
}

/** By the database handle of an attempt, which is all that Apollo's copy of a context shares with it. */
const restarts = new WeakMap<Database, Error | undefined>();

/** Refuses a subscription over plain HTTP, notes a restart, and caps the number of errors in an answer. */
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
      didEncounterErrors({ errors, contextValue }) {
        restarts.set(contextValue.db, restartAmong(errors));
        return Promise.resolve();
      },
      willSendResponse({ response: { body } }) {
        if (body.kind === 'single')
          body.singleResult.errors &&= body.singleResult.errors.slice(0, MAX_ERRORS);
        return Promise.resolve();
      },
    }),
};

/** Throws if the operation is to start again. */
export type Answerer = (request: HttpRequest<unknown>, context: Context) => Promise<HttpAnswer>;

/** Queries and mutations over plain HTTP. */
export async function startApollo(schema: GraphQLSchema, log: Logger): Promise<Answerer> {
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // A persisted query arrives without its text, and so would escape the query limits.
    persistedQueries: false,
    // Keys never come in cookies, so a request forged by another site carries no credentials.
    csrfPrevention: false,
    logger: log,
    formatError: (_, error) => publicError(error, log),
    plugins: [
      plugin,
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();

  return async (request, context) => {
    const { status, headers, body } = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        ...request,
        headers: new HeaderMap(request.headers),
        body: request.body ?? {},
      },
      context: () => Promise.resolve(context),
    });
    const restart = restarts.get(context.db);
    if (restart) throw restart;
    if (body.kind !== 'complete') throw new Error('graphql-js 16 gives no answer in parts.');
    return { status: status ?? 200, headers: [...headers], body: body.string };
  };
}

/**
 * The request's operation, read as Apollo will read it. A malformed one is left for Apollo to
 * refuse.
 */
export function operationOf({
  method,
  body,
  search,
}: HttpRequest<unknown>): OperationRequest | undefined {
  const given: Record<string, unknown> =
    method === 'POST' ? { ...(body as object) } : Object.fromEntries(new URLSearchParams(search));
  if (typeof given.query !== 'string') return undefined;
  if (method !== 'POST') {
    try {
      given.variables = JSON.parse((given.variables as string) || '{}');
    } catch {
      given.variables = undefined;
    }
  }
  return given as unknown as OperationRequest;
}
