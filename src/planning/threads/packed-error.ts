// An error that is copied between threads would lose its class and its fields.
import { Unavailable } from '../../db/unavailable';
import { InputError } from '../../solver/input-error';
import { Refusal } from '../refusal';
import { TerminalBusy } from '../storage/terminal-busy';

const CLASSES = { InputError, Refusal, Unavailable, TerminalBusy };

export interface PackedError {
  name: string;
  message: string;
  stack?: string;
}

export function packError(thrown: unknown): PackedError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { name, message, stack, code, status } = error as NodeJS.ErrnoException & {
    status?: number;
  };
  // Other errors may carry what cannot be copied, such as a connection.
  const fields = Object.hasOwn(CLASSES, name) ? { ...error } : { code, status };
  return { ...fields, name, message, stack };
}

export function unpackError(packed: PackedError): Error {
  const { prototype } = CLASSES[packed.name as keyof typeof CLASSES] ?? Error;
  return Object.assign(Object.setPrototypeOf(new Error(), prototype) as Error, packed);
}
