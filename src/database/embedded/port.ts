import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

export const HOST = '127.0.0.1';

/**
 * Finds a free port below the range that systems give to outgoing connections, so that none of
 * those takes it while the server restarts.
 */
export async function choosePort(preferred?: number): Promise<number> {
  let port = preferred;
  while (!port || !(await isFree(port))) port = randomInt(20_000, 32_000);
  return port;
}

async function isFree(port: number): Promise<boolean> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(port, HOST), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return false;
    throw error;
  }
  await once(probe.close(), 'close');
  return true;
}
