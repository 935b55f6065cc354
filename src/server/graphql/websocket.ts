import type { IncomingMessage, Server } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ConnectionInitMessage, Context } from 'graphql-ws';
import { type Extra, useServer } from 'graphql-ws/use/ws';
import type { Logger } from 'pino';
import { WebSocketServer } from 'ws';
import { Refusal } from '../../planning/refusal';
import { type Credentials, type Authenticator, TooManyRequests } from '../authentication';
import type { Settings } from '../settings';
import type { Operations } from './operations';
import { asGraphQLError, publicErrors, publicResult } from './public-errors';

/** Close codes on which clients connect again. */
const GOING_AWAY = 1001;
const TRY_AGAIN_LATER = 1013;
const CLOSE_GRACE_MS = 1000;

/**
 * Serves graphql-ws at /graphql. Returns the function that finishes running queries, then closes.
 */
export function serveWebSocket(
  server: Server,
  {
    operations,
    authenticator,
    log,
  }: { operations: Operations; authenticator: Authenticator; log: Logger },
  { limits, corsOrigins }: Settings,
): () => Promise<void> {
  const maxPayload = limits.maxBodyMb * 2 ** 20;
  const sockets = new WebSocketServer({
    server,
    path: '/graphql',
    maxPayload,
    verifyClient: ({ req }, done) => done(isAllowedOrigin(req, corsOrigins), 403),
  });

  const answering = new Set<Promise<unknown>>();
  useServer(
    {
      isProd: true,
      connectionInitWaitTimeout: 10_000,
      async onConnect(connection) {
        try {
          return Boolean(await authenticator.authenticate(credentialsOf(connection)));
        } catch (error) {
          if (error instanceof Refusal) return false;
          const reason = error instanceof TooManyRequests ? 'Over the rate limit' : 'Unavailable';
          connection.extra.socket.close(TRY_AGAIN_LATER, reason);
          return false;
        }
      },
      // The key is checked for each operation, since it may have been revoked since the last.
      async onSubscribe(connection, _, payload) {
        const credentials = credentialsOf(connection);
        try {
          return operations.prepare(
            payload,
            await authenticator.authenticate(credentials),
            credentials,
          );
        } catch (error) {
          return [asGraphQLError(error)];
        }
      },
      execute(args) {
        const result = operations.execute(args).finally(() => answering.delete(result));
        answering.add(result);
        return result;
      },
      subscribe: operations.subscribe,
      onNext: (_connection, _id, _payload, _args, result) => publicResult(result, log),
      onError: (_connection, _id, _payload, errors) => publicErrors(errors, log),
    },
    sockets,
  );

  sockets.on('connection', (socket) => {
    // On an error ws closes the socket with the right code. graphql-ws's listener would also print
    // a stack trace, which is no JSON line.
    socket.removeAllListeners('error').on('error', (err) => log.debug({ err }, 'socket failed'));
    // Subscriptions wait for a slow reader, but answers would pile up in memory for a client that
    // sends queries and never reads.
    socket.on('message', () => socket.bufferedAmount > maxPayload && socket.terminate());
  });

  return async () => {
    const closed = new Promise((resolve) => sockets.close(resolve));
    await Promise.allSettled(answering);
    // graphql-ws sends an answer a few promises after it has it.
    await nextTurn();
    for (const socket of sockets.clients) socket.close(GOING_AWAY, 'Going away');
    const grace = setTimeout(
      () => sockets.clients.forEach((socket) => socket.terminate()),
      CLOSE_GRACE_MS,
    );
    await closed;
    clearTimeout(grace);
  };
}

function credentialsOf({
  connectionParams,
  extra,
}: Context<ConnectionInitMessage['payload'], Extra>): Credentials {
  const { headers, socket } = extra.request;
  return {
    authorization:
      connectionParams?.authorization ?? connectionParams?.Authorization ?? headers.authorization,
    address: socket.remoteAddress,
  };
}

/** Browsers apply no CORS to WebSockets, so the allowed origins are enforced here. */
function isAllowedOrigin({ headers }: IncomingMessage, allowed: string[]): boolean {
  const { origin } = headers;
  if (origin === undefined || allowed.includes(origin) || allowed.includes('*')) return true;
  return [headers.host, headers['x-forwarded-host']].includes(URL.parse(origin)?.host ?? '');
}
