import { statSync } from 'node:fs';
import { dirname } from 'node:path';

const NOBODY = 65534;

/** Whom PostgreSQL runs as, since it refuses to run as root. Undefined: the present user. */
export const account = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** Whether that account may walk down to a folder, given by its real path. */
export function isReachable(folder: string): boolean {
  if (!account) return true;
  const { mode, uid } = statSync(folder);
  const mayEnter = (mode & (uid === account.uid ? 0o100 : 0o001)) !== 0;
  return mayEnter && (dirname(folder) === folder || isReachable(dirname(folder)));
}
