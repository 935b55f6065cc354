import { withoutNulls } from '../../formats/problem';

/** What is stored, with a change laid over it: an absent field is kept, and null clears it. */
export function patched(stored: object | undefined, patch: object): Record<string, unknown> {
  const given = Object.entries(patch).filter(([, value]) => value !== undefined);
  return withoutNulls({ ...stored, ...Object.fromEntries(given) }) as Record<string, unknown>;
}
