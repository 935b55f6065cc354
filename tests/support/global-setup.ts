import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { TestServer } from './test-server';

/**
 * Hands out fresh databases over loopback. PostgreSQL starts at the first request, so a run of tests
 * that need none does not wait for it.
 */
export default async function globalSetup() {
  let server: Promise<TestServer> | undefined;
  const desk = createServer((request, response) => {
    // A kept connection can time out just as a test file that was slow to load reuses it.
    response.setHeader('connection', 'close');
    (server ??= TestServer.start())
      .then((started) => started.createDatabase(request.url === '/migrated'))
      .then(
        (url) => response.end(url),
        (error) => response.writeHead(500).end(String(error.stack)),
      );
  }).listen(0, '127.0.0.1');
  await once(desk, 'listening');
  process.env.TEST_DATABASE_DESK = `http://127.0.0.1:${(desk.address() as AddressInfo).port}`;

  (globalThis as any).stopTestDatabases = async () => {
    desk.close().closeAllConnections();
    await (await server?.catch(() => undefined))?.stop();
  };
}
