import type { ErrorRequestHandler, Request } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { TooManyRequests } from '../authentication';
import { publicError } from '../graphql/public-errors';
import { overLimit } from '../graphql/query-limits';
import type { Limits } from '../settings';

const STATUS_OF_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  UNAVAILABLE: 503,
  INTERNAL_SERVER_ERROR: 500,
};

type ErrorBody = (shown: GraphQLFormattedError, request: Request, status: number) => object;

type HttpError = Error & { status?: number; type?: string };

/**
 * Answers an error that arose outside a GraphQL operation, such as a missing key or an unreadable
 * body. By default the answer has the shape of a GraphQL error, so clients need handle only one.
 */
export function httpErrors(
  limits: Limits,
  log: Logger,
  body: ErrorBody = (shown) => ({ errors: [shown] }),
): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- express counts the parameters
  return (error: HttpError, request, response, _next) => {
    if (response.headersSent) return void response.destroy();
    const { status, shown } = shownError(error, limits, log);
    response.status(status);
    if (error instanceof TooManyRequests)
      response.status(429).set('retry-after', String(error.retryAfterSeconds));
    if (status === 401) response.set('www-authenticate', 'Bearer');
    response.json(body(shown, request, response.statusCode));
  };
}

export function shownError(
  error: HttpError,
  { maxBodyMb }: Limits,
  log: Logger,
): { status: number; shown: GraphQLFormattedError } {
  const fromExpress = error.status !== undefined && error.status < 500;
  const cause =
    error.type === 'entity.too.large'
      ? overLimit(`The request's body is over the limit of ${maxBodyMb} MB (QUAYPLAN_MAX_BODY_MB).`)
      : fromExpress
        ? new GraphQLError(`The request cannot be read: ${error.message}`, {
            extensions: { code: 'BAD_REQUEST' },
          })
        : error;
  const shown = publicError(cause, log);
  const status = fromExpress ? error.status : STATUS_OF_CODE[String(shown.extensions?.code)];
  return { status: status ?? 400, shown };
}
