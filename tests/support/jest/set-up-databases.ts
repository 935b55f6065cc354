import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { TestServer } from './test-server';

/**
 * Hands out fresh databases to the test files, which run in other processes, over HTTP on loopback.
 * PostgreSQL starts at the first request, so a run of tests that need none does not wait for it.
 */
export default async function setUpDatabases() {
  let postgres: Promise<TestServer> | undefined;
  const provider = createServer((request, response) => {
    // A kept connection can time out just as a test file that was slow to load reuses it.
    response.setHeader('connection', 'close');
    const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1');
    const owner = { worker: searchParams.get('worker')!, file: searchParams.get('file')! };
    (postgres ??= TestServer.start())
      .then((started) => started.createDatabase(pathname === '/migrated', owner))
      .then(
        (url) => response.end(url),
        (error) => response.writeHead(500).end(String(error.stack)),
      );
  }).listen(0, '127.0.0.1');
  await once(provider, 'listening');
  const { port } = provider.address() as AddressInfo;
  process.env.TEST_DATABASE_PROVIDER = `http://127.0.0.1:${port}`;

  (globalThis as any).stopTestDatabases = async () => {
    provider.close().closeAllConnections();
    await (await postgres?.catch(() => undefined))?.stop();
  };
}
