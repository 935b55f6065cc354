import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { harbour } from '../../resolvers/harbour';
import { collect } from '../../support/client';
import { useService } from '../../support/service';

const service = useService({}, { worker: false });

function keys(...args: string[]) {
  const env = { ...process.env, DATABASE_URL: service.databaseUrl };
  return promisify(execFile)(process.execPath, ['dist/cli/main.js', 'keys', ...args], { env });
}

test('a key made here works at once, and revoking it ends its stream in the running service', async () => {
  const IMPORT = `mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }`;
  const { id } = (await service.client().data(IMPORT, { problem: harbour() })).importProblem;
  const made = await keys(
    'create',
    'Fleet desk',
    '--role',
    'fleet',
    '--carrier',
    'Azure',
    '--terminal',
    id,
  );
  const secret = made.stdout.trim();
  const client = service.client(secret);
  const { me } = await client.data(`{ me { keyId role carrier terminalIds } }`);
  expect(me).toMatchObject({ role: 'FLEET', carrier: 'Azure', terminalIds: [id] });

  const stream = collect(
    client.subscribe(`subscription { dataChanged(terminalId: "${id}") { revision } }`),
  );
  await service.subscribers(1);
  await keys('revoke', me.keyId);
  expect((await stream).filter(({ data }) => data)).toEqual([]);

  const { stdout } = await keys('list');
  expect(stdout).toMatch(new RegExp(`${me.keyId} +Fleet desk +fleet +${id} +Azure +\\d{4}-`));
  expect(stdout).not.toContain(secret);
});

test('a carrier on a key that is not a fleet key is bad input', async () => {
  await expect(
    keys('create', 'Desk', '--role', 'viewer', '--carrier', 'Azure'),
  ).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('carrier applies only to a FLEET key'),
  });
});
