// What both test shops need of the Ordergate that .ci/check-shop.js has started for them.
import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

const { ORDERGATE_URL, ORDERGATE_API_KEY } = process.env;

export async function ordergate(method, path, body) {
  const response = await fetch(ORDERGATE_URL + path, {
    method,
    headers: {
      authorization: `Bearer ${ORDERGATE_API_KEY}`,
      ...(body && { 'content-type': 'application/json' }),
    },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
  return response.json();
}

/** Newest first. */
export async function ordersOf(reference) {
  return (await ordergate('GET', `/orders?reference=${reference}`)).data;
}

export async function declinesOf(reference) {
  const path = `/decisions?code=payment.declined&search=${reference}`;
  return (await ordergate('GET', path)).data;
}

/** Waits until the latest order of this reference has these members, and gives it. */
export function settled(reference, members) {
  return until(async () => (await ordersOf(reference))[0], members);
}

/** Waits until what `read` gives has these members, and gives it. */
export async function until(read, members) {
  const deadline = Date.now() + 90_000;
  for (;;) {
    const value = await read().catch((error) => ({ error: error.message }));
    if (holds(value, members)) return value;
    if (Date.now() > deadline) {
      throw new Error(`Waited for ${JSON.stringify(members)} in ${JSON.stringify(value)}`);
    }
    await sleep(100);
  }
}

function holds(value, wanted) {
  if (typeof wanted !== 'object' || wanted === null) return value === wanted;
  return Object.entries(wanted).every(([name, member]) => holds(value?.[name], member));
}

/** Stands between the shop and Ordergate, and answers 503 during an outage. */
export async function startRelay() {
  let isDown = false;
  const server = createServer((request, response) => {
    if (isDown) return response.writeHead(503, { 'retry-after': '3600' }).end();
    const { method, headers, url } = request;
    const onward = forward(ORDERGATE_URL + url, { method, headers, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async duringOutage(work) {
      isDown = true;
      try {
        return await work();
      } finally {
        isDown = false;
      }
    },
  };
}
