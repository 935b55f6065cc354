// npm run migration -- NAME       writes the migration that prisma/schema.prisma calls for
// npm run migration -- --check    fails if the migrations and the schema have drifted apart
// npm run migration -- --initial  rewrites the first migration, with prisma/constraints.sql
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
  if (!/^(--check|--initial|\w+)$/.test(argument)) {
    throw new Error('Give a name such as add_berth_notes, or --check.');
  }
  await withScratchDatabase(async (url) => {
    if (argument !== '--initial') await migrate(url, readMigrations());
    const sql = await schemaDiff(url, join(PRISMA, 'schema.prisma'));
    if (argument === '--initial') {
      const constraints = join(PRISMA, 'constraints.sql');
      write(
        '0001_initial',
        sql + (fs.existsSync(constraints) ? '\n' + fs.readFileSync(constraints) : ''),
      );
      fs.writeFileSync(
        join(PRISMA, 'migrations', 'migration_lock.toml'),
        'provider = "postgresql"\n',
      );
      return migrate(url, readMigrations());
    }
    if (!sql) return console.log('The migrations match prisma/schema.prisma.');
    if (argument === '--check') throw new Error(`The migrations lack:\n\n${sql}`);
    write(`${String(readMigrations().length + 1).padStart(4, '0')}_${argument}`, sql);
  });
}

main(process.argv[2]).catch((error) => {
  console.error(error.message ?? error);
  process.exitCode = 1;
});
