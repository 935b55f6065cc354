// A server that freezes, or a network that drops packets, closes no socket. A statement would then wait
// for ever, since PostgreSQL's own time limits cannot reach the client.
import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ClientBase, Client } from 'pg';

/**
 * Breaks the connection when a statement has had no answer for `ms`, unless `isWorking` then finds
 * that the server is still at it. So a long statement is never taken for a lost one.
 */
export function breakWhenSilent(
  client: ClientBase,
  ms: number,
  isWorking = (): Promise<boolean> => Promise.resolve(false),
): void {
  const socket = socketOf(client);
  async function look(): Promise<void> {
    if ((client as { readyForQuery?: boolean }).readyForQuery) return;
    const heard = socket.bytesRead;
    const isAlive = await isWorking();
    // If it was this process that stood still, the answer is waiting to be read.
    await nextTurn();
    if (isAlive || socket.bytesRead > heard) socket.setTimeout(ms);
    else socket.destroy();
  }
  socket.setTimeout(ms).on('timeout', () => void look());
}

export function socketOf(client: ClientBase): Socket {
  return (client as Client).connection.stream as Socket;
}
