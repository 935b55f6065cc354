// npm run migration -- NAME     writes the migration that prisma/schema.prisma calls for
// npm run migration -- --check  fails if the migrations and the schema have drifted apart
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { startEmbeddedPostgres } = require('../dist/db/embedded/embedded-postgres');
const { migrate, readMigrations } = require('../dist/db/migrate');
const { schemaDiff } = require('./schema-diff');

const PRISMA = join(__dirname, '..', 'prisma');

/** Runs `work` on an empty, throw-away database. */
async function withScratchDatabase(work) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'quayplan-migration-'));
  const server = await startEmbeddedPostgres(folder, { durable: false });
  try {
    await work(server.url);
  } finally {
    await server.stop();
    fs.rmSync(folder, { recursive: true });
  }
}

function write(name, sql) {
  const folder = join(PRISMA, 'migrations', name);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(join(folder, 'migration.sql'), sql);
  console.log(`Wrote prisma/migrations/${name}/migration.sql`);
}

async function main(argument = '') {
  if (!/^(--check|\w+)$/.test(argument)) {
    throw new Error('Give a name such as add_berth_notes, or --check.');
  }
  await withScratchDatabase(async (url) => {
    await migrate(url, readMigrations());
    const sql = await schemaDiff(url, join(PRISMA, 'schema.prisma'));
    if (!sql) return console.log('The migrations match prisma/schema.prisma.');
    if (argument === '--check') throw new Error(`The migrations lack:\n\n${sql}`);
    write(`${String(readMigrations().length + 1).padStart(4, '0')}_${argument}`, sql);
  });
}

main(process.argv[2]).catch((error) => {
  console.error(error.message ?? error);
  process.exitCode = 1;
});
