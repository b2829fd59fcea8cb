import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { until } from '../../bench/faults/processes.js';
import { startService } from '../../bench/support/service.js';
import { backtest, BLOCKED, call, HELD, move, ONE_DEVICE, orderOf, place, trade } from './shop.js';

/**
 * The release fills a data folder, this build opens it, and then a replica of the release works
 * beside it, as during an upgrade. Returns the two OpenAPI documents.
 */
export async function upgrade(release, dataDir) {
  const receiver = await startReceiver();
  const common = {
    API_KEYS: `owner:admin:${'s'.repeat(24)}`,
    WEBHOOK_URL: receiver.url,
    WEBHOOK_SECRET: `whsec_${'s'.repeat(32)}`,
  };
  const startRelease = (more) =>
    startService({ ...common, ...more }, join(release, 'dist/src/main.js'));
  const read = (service, path) => call(service, 200, 'GET', path);

  const first = await startRelease({ DATA_DIR: dataDir });
  const { placed, paths } = await trade(first);
  const stored = await Promise.all(paths.map((path) => read(first, path)));
  const report = await backtest(first);
  const waiting = (await read(first, '/webhooks/events')).data;
  assert.equal(waiting.length, 14);
  const replays = await replayAll(first, placed);
  await first.stop();

  receiver.isUp = true;
  const current = await startService({ ...common, DATA_DIR: dataDir });
  for (const [index, path] of paths.entries()) {
    assertKept(stored[index], await read(current, path), path);
  }
  assertKept(replays, await replayAll(current, placed), 'replays');
  const { state, total, after } = report;
  assertKept({ state, total, after }, await backtest(current), 'a backtest of its decisions');
  await until('the waiting events', () => waiting.every(({ id }) => receiver.events.has(id)));
  for (const { id, type, orderId } of waiting) {
    assertKept({ type, data: { id: orderId } }, receiver.events.get(id), `event ${id}`);
  }
  await goOn(current, placed);

  const old = await startRelease({ DATABASE_URL: readFileSync(join(dataDir, 'url'), 'utf8') });
  await workTogether('old', old, current);
  await workTogether('new', current, old);
  const documents = await Promise.all([old, current].map((one) => read(one, '/openapi.json')));
  await old.stop();
  await current.stop();
  return documents;
}

function replayAll(service, placed) {
  const again = ({ status, order }) => place(service, status, order);
  return Promise.all(Object.values(placed).map(again));
}

/** The release's lists, counts, references and reservations still bind. */
async function goOn(service, placed) {
  const codes = async (...args) => (await place(service, ...args)).errors.map(({ code }) => code);
  assert.deepEqual(await codes(422, orderOf('blocked-2', BLOCKED)), ['fraud.blocklisted']);
  assert.deepEqual(await codes(202, orderOf('third', ONE_DEVICE)), ['fraud.velocity']);
  await call(service, 409, 'POST', '/orders', placed.open.order);
  await assertStockMoves(service, { stock: -4, reserved: -6 }, async () => {
    await move(service, placed.open.answer, 'fulfill', 'fulfilled');
    await move(service, placed.held.answer, 'approve', 'accepted');
    await move(service, placed.held.answer, 'fulfill', 'fulfilled');
    await move(service, placed.whole.answer, 'cancel', 'cancelled');
  });
}

/** What `placer` takes, it and the `other` can both replay and move. */
async function workTogether(name, placer, other) {
  for (const [index, mover] of [placer, other].entries()) {
    const order = (label, members) => orderOf(`${name}-${index}-${label}`, members);
    await assertStockMoves(other, { stock: -2, reserved: 2 }, async () => {
      const kept = await place(placer, 201, order('kept'));
      assert.equal((await place(mover, 201, order('kept'))).id, kept.id);
      await move(mover, await place(placer, 201, order('cancelled')), 'cancel', 'cancelled');
      await move(mover, await place(placer, 202, order('refused', HELD)), 'reject', 'rejected');
      await place(placer, 422, order('blocked', BLOCKED));
      const held = await place(placer, 202, order('shipped', HELD));
      await move(mover, held, 'approve', 'accepted');
      await move(mover, held, 'fulfill', 'fulfilled');
    });
  }
  for (const path of ['/orders', '/decisions']) await call(other, 200, 'GET', path);
}

async function assertStockMoves(service, expected, work) {
  const before = await call(service, 200, 'GET', '/products/MUG');
  await work();
  const { stock, reserved } = await call(service, 200, 'GET', '/products/MUG');
  assert.deepEqual({ stock: stock - before.stock, reserved: reserved - before.reserved }, expected);
}

/** Objects may have gained members. All else must be as it was. */
function assertKept(before, after, path) {
  if (typeof before !== 'object' || before === null) {
    assert.equal(after, before, `${path} was ${before}, and is ${JSON.stringify(after)}`);
    return;
  }
  if (Array.isArray(before)) assertKept(before.length, after?.length, `${path}.length`);
  for (const [name, value] of Object.entries(before)) {
    assertKept(value, after?.[name], `${path}.${name}`);
  }
}

/** A webhook receiver that is down until `isUp` is set. */
async function startReceiver() {
  const receiver = { isUp: false, events: new Map() };
  const server = createServer(async (request, response) => {
    const event = await json(request).catch(() => undefined);
    if (receiver.isUp && event) receiver.events.set(request.headers['webhook-id'], event);
    response.writeHead(receiver.isUp ? 204 : 503).end();
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(receiver, { url: `http://127.0.0.1:${server.address().port}` });
}
