import { InputError } from '../solver/input-error';

/** The refusal of a request that is well formed, but past a limit that the message names. */
export function overLimit(message: string): InputError {
  return new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
}
