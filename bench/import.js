// Imports 10,000 and 100,000 products into the built service while orders are being placed.
// Usage: node bench/import.js [FOLDER_OF_CATALOGUES]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres, startService } from './support/service.js';

const TARGET = { seconds: 15, megabytes: 500, growth: 12 };
const CSV = { 'content-type': 'text/csv' };
const ORDER = {
  items: [{ sku: 'SKU-0', qty: 1, price: '1.99' }],
  totalAmount: '1.99',
  paymentMethod: 'paypal',
  requiresShipping: false,
};

/** In no order of SKU, as real files are. */
function catalogue(size, stock) {
  const rows = Array.from({ length: size }, (_, index) => {
    const n = (index * 7919) % size;
    return `SKU-${n},"Enamel mug, pattern ${n}",${stock + (n % 50)},${1 + (n % 200)}.99,true`;
  });
  return Buffer.from(['sku,name,stock,price,active', ...rows].join('\n'));
}

/** The orders are for a product in the file, which is the worst case for them. */
async function importWhileOrdering(service, file) {
  const waits = [];
  let isImporting = true;
  const ordering = (async () => {
    while (isImporting) {
      const started = performance.now();
      const { status } = await service.call('POST', '/orders', ORDER);
      if (status !== 201) throw new Error(`An order was answered with ${status}.`);
      waits.push(performance.now() - started);
      await sleep(10);
    }
  })();
  const started = performance.now();
  const { status, body } = await service.call('POST', '/products/import', file, CSV);
  const seconds = Number(((performance.now() - started) / 1000).toFixed(2));
  isImporting = false;
  await ordering;
  if (status !== 200) throw new Error(JSON.stringify(body));
  waits.sort((a, b) => a - b);
  return {
    created: body.created,
    updated: body.updated,
    seconds,
    'peak MB': service.memory().peak,
    orders: waits.length,
    'median ms': Math.round(waits[waits.length >> 1]),
    'slowest ms': Math.round(waits.at(-1)),
  };
}

async function withService(postgres, label, work) {
  const service = await startService({ DATABASE_URL: await postgres.createDatabase(label) });
  try {
    await work(service);
  } finally {
    await service.stop();
  }
}

const results = {};
const postgres = await startPostgres();
try {
  for (const size of [10_000, 100_000]) {
    await withService(postgres, `import_${size}`, async (service) => {
      await service.call('POST', '/products/import', catalogue(1, 1_000_000), CSV);
      const [first, second] = [catalogue(size, 1_000_000), catalogue(size, 2_000_000)];
      results[`${size} new`] = await importWhileOrdering(service, first);
      results[`${size} again`] = await importWhileOrdering(service, first);
      results[`${size} changed`] = await importWhileOrdering(service, second);
    });
  }
  console.table(results);

  const [folder] = process.argv.slice(2);
  for (const [index, name] of (folder ? readdirSync(folder) : []).entries()) {
    await withService(postgres, `file_${index}`, async (service) => {
      for (const round of ['first', 'again']) {
        const file = readFileSync(join(folder, name));
        const { status, body } = await service.call('POST', '/products/import', file, CSV);
        console.log(
          `${name}, ${round}: ${status}, ${body.created} created, ${body.updated} updated`,
        );
      }
    });
  }
} finally {
  await postgres.stop();
}

for (const round of ['new', 'again', 'changed']) {
  const [small, large] = [results[`10000 ${round}`], results[`100000 ${round}`]];
  const growth = large.seconds / small.seconds;
  const isMet =
    large.seconds <= TARGET.seconds &&
    large['peak MB'] <= TARGET.megabytes &&
    growth <= TARGET.growth;
  console.log(`${round}: ${growth.toFixed(1)} times as long; targets ${isMet ? 'met' : 'MISSED'}`);
  if (!isMet) process.exitCode = 1;
}
