import { connect } from 'node:net';

/**
 * Posts to /orders on `connections` keep-alive connections, each waiting for its answer before it
 * sends again. It speaks HTTP on bare sockets, since it shares its cores with what it measures.
 */
export async function load(url, { connections, seconds, nextRequest, onTick }) {
  const { hostname, port, host } = new URL(url);
  const end = performance.now() + seconds * 1000;
  const times = {};
  let placedInTime = 0;
  const ticking = onTick && setInterval(onTick, 1000);

  const run = () =>
    new Promise((resolve, reject) => {
      const socket = connect({ host: hostname, port, noDelay: true }).setEncoding('latin1');
      let sentAt, received;
      const send = () => {
        if (performance.now() >= end) return socket.end(resolve);
        const { headers, body } = nextRequest();
        received = '';
        sentAt = performance.now();
        socket.write(
          `POST /orders HTTP/1.1\r\nHost: ${host}\r\nContent-Type: application/json\r\n${headers}` +
            `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
        );
      };
      socket.on('connect', send).on('error', reject);
      socket.on('close', () => reject(new Error('The service closed a connection.')));
      socket.on('data', (chunk) => {
        received += chunk;
        const bodyAt = received.indexOf('\r\n\r\n') + 4;
        const length = Number(/content-length: (\d+)/i.exec(received)?.[1]);
        if (bodyAt < 4 || received.length < bodyAt + length) return;
        const status = received.slice(9, 12);
        (times[status] ??= []).push(performance.now() - sentAt);
        if (status === '201' && performance.now() < end) placedInTime++;
        send();
      });
    });

  try {
    await Promise.all(Array.from({ length: connections }, run));
  } finally {
    clearInterval(ticking);
  }
  const placed = times[201] ?? [];
  return {
    perSecond: placedInTime / seconds,
    p50: percentile(placed, 50),
    p99: percentile(placed, 99),
    times,
    statuses: Object.fromEntries(
      Object.entries(times).map(([status, all]) => [status, all.length]),
    ),
  };
}

/** As `load`, and fails unless every order was accepted. */
export async function acceptedLoad(url, options) {
  const result = await load(url, options);
  if (Object.keys(result.statuses).join() === '201') return result;
  throw new Error(`Not every order was accepted: ${JSON.stringify(result.statuses)}`);
}

export function percentile(values, percent) {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor((sorted.length * percent) / 100))];
}

export const median = (values) => percentile(values, 50);

/** The median time of some calls, in milliseconds. */
export async function medianTime(calls, call) {
  const times = [];
  for (let done = 0; done < calls; done++) {
    const started = performance.now();
    await call();
    times.push(performance.now() - started);
  }
  return median(times);
}
