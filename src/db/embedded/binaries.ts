import { installedFolder } from './installed';
import { packagedBinaries } from './packaged';

/** Data folders hold this version's files, so another one needs an upgrade path. */
export const POSTGRES_MAJOR = 18;

export interface Binaries {
  folder: string;
  release(): void;
}

/** An installed PostgreSQL comes first, as its distributor keeps it patched. */
export function prepareBinaries(dataDir: string): Binaries {
  const folder = installedFolder(POSTGRES_MAJOR);
  return folder ? { folder, release: (): void => {} } : packagedBinaries(dataDir);
}
