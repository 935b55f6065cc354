import { once } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import type { Response } from 'express';

const REQUEST_GRACE_MS = 20_000;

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
