import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** A shop's webhook endpoint. `events` holds each event once, by its id. */
export async function startReceiver() {
  const events = new Map();
  const server = createServer(async (request, response) => {
    // A sender that is killed leaves half a request.
    const event = await json(request).catch(() => undefined);
    if (event)
      events.set(request.headers['webhook-id'], {
        type: event.type,
        id: event.data.id,
        items: event.data.items,
      });
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const settings = {
    WEBHOOK_URL: `http://127.0.0.1:${server.address().port}/`,
    WEBHOOK_SECRET: `whsec_${randomBytes(32).toString('base64')}`,
  };
  return { events, settings, stop: () => server.close().closeAllConnections() };
}
