import { setTimeout as sleep } from 'node:timers/promises';
import { putProducts, startApp, startReplicas } from '../support/app.js';
import { runCommand } from '../support/command.js';
import {
  backtest,
  finished,
  followJob,
  fraudPolicy,
  orderBy,
  ownHandler,
} from '../support/scenes.js';

// These wait on a job's progress, however slow a busy machine makes it.
jest.setTimeout(30 * 60_000);

const velocity = [{ by: 'device', window: '1d', max: 100 }];

/** Makes `count` decisions of one device, a millisecond apart, from one real one. */
async function record(api, count) {
  await putProducts(api);
  await api.post('/orders', orderBy({ deviceId: 'd' }));
  await api.sql(
    `INSERT INTO ordergate.decisions (id, created_at, outcome, codes, caller, device_key, content, verdict, facts)
     SELECT gen_random_uuid(), created_at - n * interval '1 ms', outcome, codes, caller, device_key, content, verdict, facts
     FROM ordergate.decisions, generate_series(2, $1) n`,
    [count],
  );
}

const start = async (api, policy) => (await api.post('/backtests', { policy })).body.id;

/** From the table, which can be read while no service runs or its connections are cut. */
const storedJob = (api) => async () => {
  const [{ state, report }] = await api.sql('SELECT state, report FROM ordergate.backtests');
  return { state, progress: report.progress };
};

it('runs on one replica at a time, and keeps its lease through a slow handler', async () => {
  let calls = 0;
  const slow = ownHandler('Slow', () => (++calls === 1 ? sleep(5500, []) : []));
  const [one, other] = await startReplicas({ handlers: [slow] });
  await record(one, 50);
  const report = await backtest(other, { chain: [{ handler: 'Slow', timeoutMs: 20_000 }] });
  expect([report.after.accepted, calls]).toEqual([50, 50]);
});

it('lets live orders through, stops at shutdown, and goes on where it stood', async () => {
  let calls = 0;
  let busyMs = 5;
  // It never waits, so only the replay's own yielding lets a request in.
  const busy = ownHandler('Busy', () => {
    calls++;
    for (const end = performance.now() + busyMs; performance.now() < end;);
    return [];
  });
  const first = await startApp({ handlers: [busy] });
  await record(first, 5000);
  const id = await start(first, { chain: [{ handler: 'Busy' }] });
  await followJob(
    () => ({ progress: calls }),
    ({ progress }) => progress > 0,
  );
  expect((await first.post('/orders', orderBy({}))).status).toBe(201);
  // A page has about a thousand of these.
  expect(calls).toBeLessThan(500);
  await first.close();
  expect(calls).toBeLessThan(5000);

  busyMs = 0;
  const second = await startApp({
    handlers: [busy],
    settings: { DATABASE_URL: first.databaseUrl },
  });
  expect(await finished(second, id)).toMatchObject({ state: 'done', total: 5000 });
  expect(calls).toBe(5000);
});

it('survives kill -9, and counts every decision once', async () => {
  const maker = await startApp();
  await record(maker, 60_000);
  const id = await start(maker, fraudPolicy({ velocity }));
  await maker.close();
  const job = storedJob(maker);
  const atFirst = (await job()).progress;

  const { child, ended } = runCommand([], { DATABASE_URL: maker.databaseUrl, PORT: '0' });
  await followJob(job, ({ progress }) => progress > atFirst + 100);
  child.kill('SIGKILL');
  await ended;
  expect((await job()).progress).toBeLessThan(60_000);

  const heir = await startApp({ settings: { DATABASE_URL: maker.databaseUrl } });
  const report = await finished(heir, id);
  expect(report.after).toEqual({ accepted: 100, review: 59_900, rejected: 0 });
  expect(report.byCode['fraud.velocity'].amounts).toEqual({ USD: '59900.00' });
  expect(report.examples).toHaveLength(10);
});

it('goes on after its database connections were cut', async () => {
  const api = await startApp({ handlers: [ownHandler('Slow', () => sleep(1, []))] });
  await record(api, 2000);
  const id = await start(api, { chain: [{ handler: 'Slow' }] });
  await followJob(storedJob(api), ({ progress }) => progress > 0);
  await api.sql(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND pid <> pg_backend_pid()`);
  await followJob(storedJob(api), ({ state }) => state !== 'running');
  expect(await finished(api, id)).toMatchObject({ state: 'done', after: { accepted: 2000 } });
});

it('fails, and lets the next one run, when a record is unreadable or it is always cut off', async () => {
  const api = await startApp();
  await record(api, 2);
  const { id } = await backtest(api, {});
  await api.sql(
    "UPDATE ordergate.backtests SET state = 'running', stalls = 5, lease_ends_at = now()",
  );
  expect(await finished(api, id)).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('cut off'),
  });

  await api.sql("UPDATE ordergate.decisions SET facts = '{}'");
  expect(await backtest(api, {})).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('log'),
  });
});
