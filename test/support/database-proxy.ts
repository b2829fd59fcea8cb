import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A loopback proxy in front of a database, which a test can take away and bring back. */
export async function startDatabaseProxy(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  const silenced = new Set();
  const server = createServer((client) => {
    const database = connect(Number(target.port || 5432), target.hostname);
    for (const [from, to] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('error', () => undefined).on('close', () => silenced.has(to) || to.destroy());
      from.pipe(to);
    }
  }).unref();
  const listen = (port) => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen(0);
  const { port } = server.address();
  return {
    url: Object.assign(new URL(target), { host: `127.0.0.1:${port}` }).href,
    async cut() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), 'close');
    },
    restore: () => listen(port),
    /** Lets the open connections go dead without a word to either end. New ones work. */
    silence() {
      for (const socket of sockets) silenced.add(socket.unpipe().resume());
    },
  };
}
