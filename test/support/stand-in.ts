import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export const SIGNING_SECRET = `whsec_${Buffer.from('a secret that only the tests use').toString('base64')}`;

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
  /** Resolves when the answer has been sent or the caller has hung up. */
  closed: Promise<unknown>;
}

type Answer = (response: ServerResponse, request: Received) => unknown;

export const json =
  (body: unknown, status = 200, headers = {}) =>
  (response: ServerResponse) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(JSON.stringify(body));

/** A loopback server in place of another system. Set `answer` to change how it behaves. */
export async function startStandIn(answer: Answer) {
  const server = createServer(async (request, response) => {
    const closed = once(response, 'close');
    const chunks = await request.toArray().catch(() => undefined);
    if (!chunks) return;
    const { method, url, headers } = request;
    const received = { method, url, headers, body: Buffer.concat(chunks).toString(), closed };
    standIn.received.push(received);
    standIn.answer(response, received);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const standIn = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    received: [] as Received[],
    answer,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
  return standIn;
}
