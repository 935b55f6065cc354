import { packagePath } from '../../src/db/package-path';
import { withConnection } from '../../src/db/pool';
import { freshDatabaseUrl } from '../support/database';
import { useProcesses } from '../support/process';

const { node } = useProcesses();

async function driftOf(url: string) {
  const script = `require(process.argv[1]).schemaDiff(...process.argv.slice(2)).then(console.log)`;
  const diff = node(
    [
      '-e',
      script,
      packagePath('scripts', 'schema-diff.js'),
      url,
      packagePath('prisma', 'schema.prisma'),
    ],
    {},
  );
  expect([await diff.exited, diff.stderr]).toEqual([0, '']);
  return diff.stdout.trim();
}

test('the migrations make exactly what schema.prisma describes, and drift would show', async () => {
  const url = await freshDatabaseUrl();
  expect(await driftOf(url)).toBe('');
  await withConnection(url, (client) => client.query('ALTER TABLE "Berth" DROP COLUMN depth'));
  expect(await driftOf(url)).toMatch(/ALTER TABLE "Berth" ADD COLUMN +"depth"/);
});
