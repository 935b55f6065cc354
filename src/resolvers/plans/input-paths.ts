import { Refusal } from '../../planning/refusal';
import { InputError } from '../../solver/input-error';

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
