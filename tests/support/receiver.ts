import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A loopback receiver that answers with these statuses in turn, and with 204 after them. */
export async function receiver(...statuses: number[]) {
  const requests: { path?: string; headers: any; body: string }[] = [];
  const server = createServer(async (request, response) => {
    requests.push({
      path: request.url,
      headers: request.headers,
      body: (await request.toArray()).join(''),
    });
    response.writeHead(statuses.shift() ?? 204, { location: '/moved' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  servers.push(server);
  const { port } = server.address() as AddressInfo;
  return { requests, port, url: `http://127.0.0.1:${port}/hook` };
}

const servers: { close(): void }[] = [];
afterAll(() => servers.forEach((server) => server.close()));
