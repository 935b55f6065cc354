// Generates the Prisma client. Prisma's command line would first download a native schema engine,
// which generating does not use; naming any existing file as that engine stops the download.
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');

const { status } = spawnSync(
  process.execPath,
  [require.resolve('prisma/build/index.js'), 'generate', '--no-hints'],
  {
    cwd: join(__dirname, '..'),
    stdio: 'inherit',
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  },
);
process.exitCode = status ?? 1;
