// Times a backtest over stored decisions, and live orders while it runs.
// Usage: node bench/backtest.js [DECISIONS...]   (default: 100000 1000000)
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql, startPostgres, startService } from './support/service.js';

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100_000, 1_000_000];
const PATTERNS = 200;
const SECONDS_FOR_100_000 = 30;
const GROWTH_FOR_TENFOLD = 12;

const CANDIDATE = {
  chain: [
    { handler: 'InventoryCheck', options: { maxQuantity: 8 } },
    { handler: 'PaymentValidation' },
    {
      handler: 'FraudDetection',
      options: {
        velocity: [
          { by: 'card', window: '1h', max: 10 },
          { by: 'email', window: '1d', max: 20 },
          { by: 'ip', distinct: 'card', window: '10m', max: 5, severity: 'reject' },
        ],
      },
    },
    { handler: 'AddressValidation' },
  ],
};

function orderOf(n) {
  const items = [0, 1, 2].map((line) => ({
    sku: `SKU-${(n + line) % 20}`,
    price: 4.5,
    qty: line === 0 ? 1 + (n % 10) : 1,
  }));
  return {
    items,
    totalAmount: items.reduce((sum, { price, qty }) => sum + price * qty, 0),
    paymentMethod: 'credit_card',
    payment: { fingerprint: `live-${n}` },
    customer: { email: `live-${n}@example.com`, ip: `198.18.${(n >> 8) & 255}.${n & 255}` },
    shippingAddress: {
      street: `${n + 1} Harbor St`,
      city: 'Portland',
      zip: n % 20 === 7 ? '4' : '04101',
      country: 'US',
    },
  };
}

/** Copies real decisions, one every five seconds. One in 20 is a card tester's, from one IP. */
async function seed(service, url, size) {
  for (let n = 0; n < 20; n++) {
    await service.call('PUT', `/products/SKU-${n}`, {
      name: `Product ${n}`,
      stock: null,
      prices: { USD: '4.50' },
    });
  }
  for (let n = 0; n < PATTERNS; n++) await service.call('POST', '/orders', orderOf(n));
  await sql(
    url,
    `WITH patterns AS (SELECT *, row_number() OVER (ORDER BY seq) - 1 AS number FROM ordergate.decisions)
     INSERT INTO ordergate.decisions
       (id, created_at, outcome, codes, caller, ip_key, email_key, card_key, content, verdict, facts)
     SELECT gen_random_uuid(), now() - ($1 - n + 100) * interval '5 seconds', outcome, codes, caller,
       CASE WHEN n % 20 = 0 THEN 'tester' ELSE 'ip-' || n END, 'mail-' || n % 5000, 'card-' || n,
       content, verdict, facts
     FROM generate_series(1, $1::integer) n JOIN patterns ON number = n % ${PATTERNS} ORDER BY n`,
    [size - PATTERNS],
  );
  await sql(url, 'VACUUM ANALYZE ordergate.decisions');
}

/** Linux only. */
function cpuSeconds(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .split(') ')[1]
    .split(' ')
    .slice(11);
  return (Number(user) + Number(system)) / 100;
}

async function measure(postgres, size) {
  const url = await postgres.createDatabase(`backtest_${size}`);
  const service = await startService({
    DATABASE_URL: url,
    LOG_LEVEL: 'info',
    RETENTION_DAYS: '36500',
  });
  try {
    await seed(service, url, size);
    const [started, cpuAtStart, waits] = [performance.now(), cpuSeconds(service.pid), []];
    let { body: report } = await service.call('POST', '/backtests', { policy: CANDIDATE });
    while (report.state === 'running') {
      await sleep(100);
      const sent = performance.now();
      const { status } = await service.call(
        'POST',
        '/orders',
        orderOf(20 * (PATTERNS + waits.length)),
      );
      assert.equal(status, 201);
      waits.push(performance.now() - sent);
      report = (await service.call('GET', `/backtests/${report.id}`)).body;
    }
    const seconds = (performance.now() - started) / 1000;
    const { accepted, review, rejected } = report.after;
    assert.deepEqual([report.state, accepted + review + rejected], ['done', size]);
    assert.ok(report.byCode['fraud.velocity'].changed > 0);
    waits.sort((one, other) => one - other);
    return {
      decisions: size,
      seconds: Number(seconds.toFixed(1)),
      'service CPU s': Number((cpuSeconds(service.pid) - cpuAtStart).toFixed(1)),
      'peak MB': service.memory().peak,
      changed: report.changed,
      'live order median ms': Math.round(waits[waits.length >> 1]),
      'slowest ms': Math.round(waits.at(-1)),
    };
  } finally {
    await service.stop();
  }
}

const postgres = await startPostgres();
const rows = [];
try {
  for (const size of sizes) rows.push(await measure(postgres, size));
} finally {
  await postgres.stop();
}
console.table(rows);

function judge(claim, value, limit) {
  console.log(
    `${value <= limit ? 'met' : 'MISSED'}: ${claim}: ${value.toFixed(1)} (at most ${limit})`,
  );
  if (value > limit) process.exitCode = 1;
}
for (const { decisions, seconds } of rows) {
  if (decisions === 100_000) judge('seconds for 100,000', seconds, SECONDS_FOR_100_000);
  const tenth = rows.find((row) => row.decisions * 10 === decisions);
  if (tenth) judge(`growth to ${decisions}`, seconds / tenth.seconds, GROWTH_FOR_TENFOLD);
}
