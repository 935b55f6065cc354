// Opens the HTTP server's port, and closes it gracefully.
import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Response } from 'express';
import { StartError } from '../../db/start-error';

const REQUEST_GRACE_MS = 20_000;

interface Address {
  host: string;
  port: number;
}

/** Starts listening, and returns the URL at which a browser on this machine finds the server. */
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

/** Tries the port, so that a busy one is reported before the database has been made or touched. */
export async function assertCanListen(address: Address): Promise<void> {
  const trial = createServer();
  await listen(trial, address);
  trial.close().closeAllConnections();
  await once(trial, 'close');
}

/** Returns the function that closes the server once the requests that it accepted are answered. */
export function drainable(server: Server): () => Promise<void> {
  const open = new Set<ServerResponse>();
  server.on('request', (_, response) => {
    open.add(response);
    response.on('close', () => open.delete(response));
  });

  return async () => {
    const closed = once(server.close(), 'close');
    const deadline = Date.now() + REQUEST_GRACE_MS;
    const sweep = setInterval(() => {
      // A stream is cut and not completed, so that its client knows to connect again.
      for (const response of open) if ((response as Response).locals.streaming) response.destroy();
      if (open.size === 0 || Date.now() > deadline) server.closeAllConnections();
      else server.closeIdleConnections();
    }, 25);
    await closed;
    clearInterval(sweep);
  };
}
