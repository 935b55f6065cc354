import {
  type ExecutionResult,
  type FormattedExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  locatedError,
} from 'graphql';
import type { Logger } from 'pino';
import { toApiError } from '../../resolvers/errors';

/**
 * The most errors in one answer. A fault in a list repeats for each entry, and a few are enough.
 */
export const MAX_ERRORS = 100;

export function asGraphQLError(error: unknown): GraphQLError {
  return error instanceof GraphQLError ? error : locatedError(error, undefined);
}

/** An error as a client may see it. The details of an internal one go to the log instead. */
export function publicError(error: unknown, log: Logger): GraphQLFormattedError {
  const located = asGraphQLError(error);
  const shown = toApiError(located).toJSON();
  // Apollo reads the HTTP status from this extension; clients have no use for it.
  delete shown.extensions?.http;
  if (shown.extensions?.code === 'INTERNAL_SERVER_ERROR') {
    log.error({ err: located.originalError ?? located, path: located.path }, 'request failed');
  }
  return shown;
}

export function publicErrors(errors: readonly unknown[], log: Logger): GraphQLFormattedError[] {
  return errors.slice(0, MAX_ERRORS).map((error) => publicError(error, log));
}

const alreadyPublic = new WeakSet<object>();

/** The answer of a thread, whose errors are already as a client may see them. */
export function parsePublicResult(json: string): ExecutionResult {
  const result = JSON.parse(json) as ExecutionResult;
  alreadyPublic.add(result);
  return result;
}

export function publicResult(result: ExecutionResult, log: Logger): FormattedExecutionResult {
  if (!result.errors || alreadyPublic.has(result)) return result;
  return { ...result, errors: publicErrors(result.errors, log) };
}
