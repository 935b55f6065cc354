import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A way to a database over loopback that can go silent, as a network does that drops every packet. */
export async function startDatabaseProxy(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  const keep = (socket: Socket) => (sockets.add(socket), socket.on('error', () => {}));
  let isSilent = false;

  const server = createServer({ allowHalfOpen: true }, (near) => {
    keep(near);
    if (!isSilent)
      near.pipe(keep(connect(Number(target.port || 5432), target.hostname))).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = new URL(databaseUrl);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  /** The connections that are open now never carry anything again, nor close. */
  const loseConnections = () => sockets.forEach((socket) => socket.unpipe());
  return {
    url: url.href,
    loseConnections,
    goSilent() {
      isSilent = true;
      loseConnections();
    },
    /** For new connections only. */
    comeBack: () => void (isSilent = false),
    /** Closes both ends of every connection. */
    cut: () => sockets.forEach((socket) => socket.destroy()),
    close() {
      server.close();
      this.cut();
    },
  };
}

export type DatabaseProxy = Awaited<ReturnType<typeof startDatabaseProxy>>;
