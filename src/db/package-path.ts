import { join } from 'node:path';

/** A path inside the installed package, the same from src/ and from dist/. */
export function packagePath(...parts: string[]): string {
  return join(__dirname, '..', '..', ...parts);
}
