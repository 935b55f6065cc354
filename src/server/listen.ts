import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { StartError } from '../db/start-error';

interface Address {
  host: string;
  port: number;
}

/** Returns the URL at which a browser on this machine finds the server. */
export async function listen(server: Server, { host, port }: Address): Promise<string> {
  try {
    await once(server.listen({ host, port, backlog: 2048 }), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') {
      throw new StartError(
        `Port ${port} on ${host} is already in use: stop what has it, or set PORT.`,
      );
    }
    throw new StartError(
      `Cannot listen on port ${port} of ${host} (${code}): check HOST and PORT.`,
    );
  }
  const name = ['0.0.0.0', '::'].includes(host)
    ? 'localhost'
    : host.includes(':')
      ? `[${host}]`
      : host;
  return `http://${name}:${(server.address() as AddressInfo).port}`;
}

/** Finds a busy port before the database has been made or touched. */
export async function assertCanListen(address: Address): Promise<void> {
  const trial = createServer();
  await listen(trial, address);
  trial.close().closeAllConnections();
  await once(trial, 'close');
}
