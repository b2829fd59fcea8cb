import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadOrders } from '../../src/check/load-orders.js';
import { readPairs } from '../../src/check/order-columns.js';
import { check } from '../../src/cli/check.command.js';

/** Each test has one of its own. */
export let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'ordergate-'))));
afterEach(() => rmSync(folder, { recursive: true }));

export function file(content, name = 'orders.csv') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export async function run(path, options = {}, isTTY = false) {
  const printed = { stdout: '', stderr: '' };
  const stream = (name) => ({ isTTY, write: (text) => (printed[name] += text) });
  const code = await check([path], options, { stdout: stream('stdout'), stderr: stream('stderr') });
  return { code, ...printed };
}

export const reportOf = async (path, options = {}) =>
  JSON.parse((await run(path, { ...options, json: true })).stdout);

/** A table's orders as they would be sent, before any is judged. */
export async function ordersIn(content, map = []) {
  const notes = new Set<string>();
  const options = { map: readPairs('--map', map), set: new Map() };
  const orders = await loadOrders(
    [file(content)],
    options,
    { currencies: ['USD'], chain: [] },
    notes,
  );
  const read = orders.map((order) => order.read());
  const bodies = read.map(({ body }) => body);
  return {
    bodies,
    totals: bodies.map((body) => body?.totalAmount),
    times: orders.map(({ createdAt }) => createdAt && new Date(createdAt).toISOString()),
    faults: read.flatMap(({ faults }) => faults),
    notes: [...notes].join('\n'),
  };
}
