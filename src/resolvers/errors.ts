import { GraphQLError } from 'graphql';
import { isOverrun, isUnavailable, Unavailable } from '../db/unavailable';
import { Refusal } from '../planning/refusal';
import { InputError } from '../solver/input-error';
import { WholeFileError } from './argument-texts';

/** How graphql-js begins its message about a variable: the name, and the place within it. */
const BAD_VARIABLE = /^Variable "\$(\w+)"(?: got invalid value .*? at "(\w[\w.[\]]*)"; )?/s;

/** The error as a client may see it: with a stable code, and never with SQL or a stack. */
export function toApiError(error: GraphQLError): GraphQLError {
  const { message, extensions } = explain(error);
  const { nodes, source, positions, path } = error;
  return new GraphQLError(message, { nodes, source, positions, path, extensions });
}

function explain(error: GraphQLError): { message: string; extensions: Record<string, unknown> } {
  const { message } = error;
  const cause = rootCause(error);
  if (cause instanceof InputError) {
    const { code, faults } = cause;
    const inputPath = cause instanceof WholeFileError ? cause.inputPath : faults[0]?.path;
    return { message, extensions: { code, inputPath, faults } };
  }
  if (cause instanceof Refusal) {
    return { message, extensions: { code: cause.code, inputPath: cause.path } };
  }
  const variable = error.path ? null : BAD_VARIABLE.exec(message);
  if (variable && error.extensions.code !== 'GRAPHQL_VALIDATION_FAILED') {
    return { message, extensions: { code: 'BAD_INPUT', inputPath: variable[2] ?? variable[1] } };
  }
  if (cause instanceof GraphQLError && (!error.path || error.extensions.code)) {
    const extensions = { code: 'GRAPHQL_VALIDATION_FAILED', ...error.extensions };
    return { message, extensions: { ...extensions, stacktrace: undefined } };
  }
  if (cause instanceof Unavailable) return { message, extensions: { code: 'UNAVAILABLE' } };
  if (isUnavailable(cause) || isOverrun(cause)) {
    const text = 'The database is busy or cannot be reached. Try again shortly.';
    return { message: text, extensions: { code: 'UNAVAILABLE' } };
  }
  const text = 'Something went wrong in the service. Its log has the details.';
  return { message: text, extensions: { code: 'INTERNAL_SERVER_ERROR' } };
}

function rootCause(error: Error): Error {
  return error instanceof GraphQLError && error.originalError
    ? rootCause(error.originalError)
    : error;
}

/** Paths that lead into the problem that was to be solved, or nowhere. */
const NOT_IN_INPUT = /^(calls|terminal|horizon)\b|^$/;

function underInput(path: string): string {
  return NOT_IN_INPUT.test(path) ? path : `input.${path}`;
}

/** For `.catch`: a fault in the request is named from the operation's `input` argument down. */
export function rethrowUnderInput(error: unknown): never {
  if (error instanceof InputError) {
    const faults = error.faults.map(({ path, message }) => ({ path: underInput(path), message }));
    throw new InputError(faults, error.code);
  }
  if (error instanceof Refusal && error.path) {
    throw new Refusal(error.code, error.message, underInput(error.path));
  }
  throw error;
}
