import { InputError } from '../../solver/input-error';

/** An error about the input as a whole. */
export function refusal(message: string, code?: InputError['code']): InputError {
  return new InputError([{ path: '', message }], code);
}
