// Sends a real wholesaler's invoices to the running service, and to `ordergate check`.
// Usage: node bench/retail.js FOLDER, which holds the UCI Online Retail set as CSV files.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import Papa from 'papaparse';
import { COMMAND, startPostgres, startService } from './support/service.js';
import { report } from './support/targets.js';

const WHOLESALE = fileURLToPath(new URL('../examples/wholesale.policy.yaml', import.meta.url));
const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/retail.js FOLDER');

const rows = readdirSync(folder)
  .filter((name) => name.endsWith('.csv'))
  .map((name) => readFileSync(join(folder, name), 'utf8'))
  .flatMap((text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data);
const sales = salesOf(rows);
const products = productsOf(sales);
console.log(`${sales.length} sales of ${products.size} products`);

const postgres = await startPostgres();
try {
  const { accepted } = await replay('wholesale', { POLICY_FILE: WHOLESALE });
  report('Accepted', accepted, `all ${sales.length}`, accepted === sales.length);
  await replay('default', {});
} finally {
  await postgres.stop();
}

async function replay(policy, settings) {
  console.log(`\nThe ${policy} policy`);
  const service = await startService({
    DATABASE_URL: await postgres.createDatabase(policy),
    ...settings,
  });
  // Exactly what was sold is in stock, so the last unit of every product is sold too.
  for (const product of products.values()) {
    await service.call('PUT', `/products/${encodeURIComponent(product.sku)}`, product);
  }
  const outcomes = { accepted: 0, review: 0, rejected: 0 };
  const byCode = {};
  const placed = [];
  for (const sale of sales) {
    const { status, body } = await service.call('POST', '/orders', sale);
    if (!body.outcome) throw new Error(`${sale.reference}: ${status} ${body.detail}`);
    outcomes[body.outcome]++;
    if (body.id) placed.push(sale);
    for (const code of new Set(body.errors.map(({ code }) => code)))
      byCode[code] = (byCode[code] ?? 0) + 1;
  }
  console.log(outcomes, byCode);
  const wrong = await countWrongStock(service, productsOf(placed));
  report('Products whose reserved units differ from the placed orders', wrong, 0, wrong === 0);
  await service.stop();

  const checked = check(settings.POLICY_FILE);
  const agrees = isDeepStrictEqual(checked, { outcomes, byCode });
  report('ordergate check', JSON.stringify(checked), 'the same', agrees);
  return outcomes;
}

/** The sales' own rows, with what the live orders say besides. */
function check(policyFile) {
  const references = new Set(sales.map(({ reference }) => reference));
  const input = Papa.unparse(rows.filter(({ InvoiceNo }) => references.has(InvoiceNo)));
  const flags = [
    ...['--set', 'currency=GBP', '--set', 'paymentMethod=bank_transfer'],
    ...['--skip', 'AddressValidation', ...(policyFile ? ['--policy', policyFile] : [])],
  ];
  const run = spawnSync(process.execPath, [COMMAND, 'check', '-', '--json', ...flags], { input });
  const { outcomes, byCode } = JSON.parse(run.stdout);
  return { outcomes, byCode };
}

async function countWrongStock(service, sold) {
  let [right, cursor] = [0, ''];
  while (cursor !== null) {
    const { body } = await service.call('GET', `/products?limit=500&cursor=${cursor}`);
    right += body.data.filter(
      ({ sku, reserved }) => reserved === (sold.get(sku.toUpperCase())?.stock ?? 0),
    ).length;
    cursor = body.nextCursor;
  }
  return products.size - right;
}

/** Leaves out cancellations, whose numbers start with C, and stock corrections, which cost nothing. */
function salesOf(rows) {
  const invoices = new Map();
  for (const row of rows) {
    if (!invoices.has(row.InvoiceNo)) invoices.set(row.InvoiceNo, saleOf(row));
    const sale = invoices.get(row.InvoiceNo);
    const [price, qty] = [Number(row.UnitPrice), Number(row.Quantity)];
    sale.items.push({ sku: row.StockCode, name: row.Description, price, qty });
    // In floating point, as a checkout would.
    sale.totalAmount += price * qty;
  }
  return [...invoices.values()].filter(
    ({ reference, totalAmount }) => reference[0] !== 'C' && totalAmount > 0,
  );
}

/** The set has no addresses, so its sales go as pick-ups. */
function saleOf({ InvoiceNo, CustomerID }) {
  return {
    reference: InvoiceNo,
    items: [],
    currency: 'GBP',
    totalAmount: 0,
    paymentMethod: 'bank_transfer',
    requiresShipping: false,
    customer: { id: CustomerID ? Number(CustomerID) : null },
  };
}

/** Without prices, since the wholesaler's vary by customer and quantity. */
function productsOf(sales) {
  const products = new Map();
  for (const { sku, name, qty } of sales.flatMap(({ items }) => items)) {
    const key = sku.toUpperCase();
    if (!products.has(key)) products.set(key, { sku, name: name.trim() || sku, stock: 0 });
    products.get(key).stock += qty;
  }
  return products;
}
