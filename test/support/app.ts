import { Test } from '@nestjs/testing';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import {
  APPLICATION_OPTIONS,
  createAdapter,
  setUpServer,
} from '../../src/operations/http-server.js';
import { OrdergateModule } from '../../src/ordergate.module.js';
import setup from '../cases/setup.json';

const cleanUps = [];

// Whatever a test file started ends with it, last first.
afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export async function sql(url, text, values?) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export function atEnd(cleanUp) {
  cleanUps.push(cleanUp);
}

/** An empty database on the test server. Gives its URL. */
export async function createDatabase() {
  const server = process.env.TEST_DATABASE_URL;
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(server, `CREATE DATABASE ${name}`);
  cleanUps.push(() => sql(server, `DROP DATABASE ${name} WITH (FORCE)`));
  return Object.assign(new URL(server), { pathname: name }).href;
}

/** A folder that is removed after the test file. */
export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ordergate-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function tempFile(name, content) {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Calls a service. A string or Buffer is sent as it is, anything else as JSON. */
export function clientOf(url, common = {}) {
  const send = async (method, path, body?, headers = {}) => {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(url + path, {
      method,
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...common,
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = /json/.test(response.headers.get('content-type') ?? '');
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : text,
    };
  };
  return {
    url,
    get: (path, headers?) => send('GET', path, undefined, headers),
    post: (path, body?, headers?) => send('POST', path, body, headers),
    put: (path, body, headers?) => send('PUT', path, body, headers),
    patch: (path, body, headers?) => send('PATCH', path, body, headers),
    delete: (path, headers?) => send('DELETE', path, undefined, headers),
    as: (secret) => clientOf(url, { authorization: `Bearer ${secret}` }),
  };
}

/** The service on a loopback port, on a new database unless `settings.DATABASE_URL` names one. */
export async function startApp({ settings = {}, ...options } = {}) {
  const databaseUrl = settings.DATABASE_URL ?? (await createDatabase());
  const unset = { API_KEYS: '', POLICY_FILE: '', WEBHOOK_URL: '', STRIPE_SECRET_KEY: '' };
  const values = {
    ...unset,
    LOG_LEVEL: 'silent',
    RATE_LIMIT: 0,
    ...settings,
    DATABASE_URL: databaseUrl,
  };
  const module = await Test.createTestingModule({
    imports: [OrdergateModule.forRoot({ ...options, settings: values })],
  }).compile();
  const app = module.createNestApplication(createAdapter(), APPLICATION_OPTIONS);
  let closing;
  const close = () => (closing ??= app.close());
  cleanUps.push(close);
  setUpServer(app);
  await app.listen(0, '127.0.0.1');
  return {
    ...clientOf(await app.getUrl()),
    app,
    databaseUrl,
    close,
    sql: (text, parameters?) => sql(databaseUrl, text, parameters),
  };
}

/** Two replicas that start together on one new database. */
export async function startReplicas({ settings = {}, ...options } = {}) {
  const shared = { ...options, settings: { ...settings, DATABASE_URL: await createDatabase() } };
  return Promise.all([startApp(shared), startApp(shared)]);
}

export async function putProducts(api, products = setup.products) {
  for (const [sku, product] of Object.entries(products)) {
    const { status, text } = await api.put(`/products/${encodeURIComponent(sku)}`, product);
    if (status !== 200) throw new Error(`${sku}: ${text}`);
  }
}

/** The smallest good order for `putProducts`, with these members replaced; `null` removes one. */
export function anOrder(members = {}) {
  return Object.fromEntries(
    Object.entries({ ...setup.order, ...members }).filter(([, value]) => value !== null),
  );
}

/** An order of these quantities by SKU, at 1 each. */
export function anOrderOf(quantities, members = {}) {
  const items = Object.entries(quantities).map(([sku, qty]) => ({ sku, price: 1, qty }));
  return anOrder({ items, totalAmount: items.reduce((sum, { qty }) => sum + qty, 0), ...members });
}

export const codesIn = (findings) => findings.map(({ code }) => code);

/** How many answers had each status. */
export function statusCounts(answers) {
  const counts = {};
  for (const { status } of answers) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

/** Repeats `check` until it stops throwing. */
export async function eventually(check, patienceMs = 15_000) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
