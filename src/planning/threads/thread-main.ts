// The entry point of the threads that a ThreadPool starts.
import { createRequire } from 'node:module';
import { type PackedError, packError } from './packed-error';

export interface ThreadCall {
  file: string;
  name: string;
  args: unknown[];
}

export type ThreadAnswer = { result: unknown } | { error: PackedError };

const load = createRequire(__filename);

export function callExport({ file, name, args }: ThreadCall): unknown {
  const work = (load(file) as Record<string, unknown>)[name];
  if (typeof work !== 'function') throw new Error(`${file} exports no function "${name}".`);
  return Reflect.apply(work, undefined, args);
}

export default async function answer(call: ThreadCall): Promise<ThreadAnswer> {
  try {
    return { result: await callExport(call) };
  } catch (error) {
    return { error: packError(error) };
  }
}
