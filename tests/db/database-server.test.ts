import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/db/package-path';
import { useProcesses } from '../support/process';

const { node, folder } = useProcesses();

test('where the platform is said to be Windows, the embedded PostgreSQL is refused with the ways out', async () => {
  const dataDir = join(folder(), 'data');
  const script = `
    const { reachDatabaseServer } = require(process.argv[1]);
    Object.defineProperty(process, 'platform', { value: 'win32' });
    reachDatabaseServer({ dataDir: process.argv[2] }, {}).catch((error) => console.log(error.message));`;
  const started = node(
    ['-e', script, packagePath('dist', 'db', 'database-server.js'), dataDir],
    {},
  );
  await started.exited;
  expect(started.stdout).toMatch(/does not run on Windows: set DATABASE_URL .* WSL/);
  expect(existsSync(dataDir)).toBe(false);
});
