import { Injectable } from '@nestjs/common';
import { connect } from 'node:net';
import { OrderValidator } from '../../src/index.js';
import {
  anOrderOf,
  atEnd,
  eventually,
  putProducts,
  startApp,
  statusCounts,
} from '../support/app.js';

/** Keeps the orders with a `crowd` in their metadata in progress until it is opened. */
@Injectable()
class GateHandler extends OrderValidator {
  readonly name = 'Gate';
  readonly codes = {};
  seen = 0;
  open;
  private readonly opened = new Promise((resolve) => (this.open = resolve));

  async check({ metadata }) {
    if (!metadata?.crowd) return [];
    this.seen++;
    await this.opened;
    return [];
  }
}

const order = anOrderOf({ 'OPEN-1': 1 });
let api, gate;

beforeEach(async () => {
  api = await startApp({ handlers: [GateHandler] });
  gate = api.app.get(GateHandler);
  await putProducts(api);
  await api.put('/policy', { chain: [{ handler: 'Gate', timeoutMs: 60_000 }] });
});

it('answers a crowd with 201 or 503, stores what it said, and lets others past it', async () => {
  const { body: earlier } = await api.post('/orders', order);
  const crowd = Array.from({ length: 700 }, () =>
    api.post('/orders', { ...order, metadata: { crowd: 'yes' } }),
  );
  await eventually(() => expect(gate.seen).toBeGreaterThanOrEqual(512), 50_000);

  expect((await api.get('/health/live')).status).toBe(200);
  expect((await api.post(`/orders/${earlier.id}/cancel`)).status).toBe(200);

  gate.open();
  const { 201: placed, 503: refused = 0 } = statusCounts(await Promise.all(crowd));
  expect(placed + refused).toBe(700);
  expect(await api.sql(`SELECT FROM ordergate.orders WHERE status = 'accepted'`)).toHaveLength(
    placed,
  );
});

it('is not held up by callers who never send their bodies', async () => {
  const { port, host } = new URL(api.url);
  const head = `POST /orders HTTP/1.1\r\nHost: ${host}\r\nContent-Length: 100000\r\n\r\n`;
  const stalled = Array.from({ length: 40 }, () => connect(Number(port), '127.0.0.1'));
  atEnd(() => stalled.forEach((socket) => socket.destroy()));
  await Promise.all(stalled.map((socket) => new Promise((sent) => socket.write(head, sent))));

  expect((await api.post('/orders', order)).status).toBe(201);
});
