import { statSync } from 'node:fs';
import { dirname } from 'node:path';

const NOBODY = 65534;

/**
 * The user that PostgreSQL's programs run as when we are root, since they refuse to run as root.
 * Otherwise undefined, and they run as the present user.
 */
export const account = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** Whether that user may enter a folder and all those above it. The path must have no links. */
export function isReachable(folder: string): boolean {
  if (!account) return true;
  const { mode, uid } = statSync(folder);
  const mayEnter = (mode & (uid === account.uid ? 0o100 : 0o001)) !== 0;
  return mayEnter && (dirname(folder) === folder || isReachable(dirname(folder)));
}
