// Times the built `ordergate check` on 50,000 and 500,000 order lines.
// Usage: node bench/check.js [LINES_PER_ORDER]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from './support/service.js';

const TARGET = { seconds: 20, megabytes: 600, growth: 12 };
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const PLACES = ['Portland,04101,US', 'Leeds,LS1 4AP,United Kingdom', 'Münster,48155,DE'];
const linesPerOrder = Number(process.argv[2] ?? 3);

/** Every handler has work: each order has a time, a customer, a payment method and an address. */
function orders(lines) {
  const rows = Array.from({ length: lines }, (_, line) => {
    const order = Math.floor(line / linesPerOrder);
    const time = new Date(Date.UTC(2025, 0, 1) + order * 60_000).toISOString();
    const buyer = `buyer${order % 40_000}@example.com,paypal,${order % 900} Quay St`;
    const n = (line * 7919) % 4000;
    const item = `SKU-${n},Enamel mug no. ${n},${line % 97 ? 1 + (line % 5) : 144},${1 + (n % 40)}.95`;
    return `${100_000 + order},${time},${buyer},${PLACES[order % 3]},${item}`;
  });
  const header =
    'Order number,Order date,Email,Payment method,Street,City,Zip,Country,SKU,Product,Quantity,Price';
  return [header, ...rows].join('\n');
}

function measure(path) {
  const started = performance.now();
  const args = ['--import', REPORT_USAGE, COMMAND, 'check', path, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = Number(((performance.now() - started) / 1000).toFixed(2));
  if (status !== 1) throw new Error(stderr);
  const { total, outcomes, unreadable } = JSON.parse(stdout);
  if (unreadable.length > 0) throw new Error(JSON.stringify(unreadable[0]));
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr);
  return {
    orders: total,
    rejected: outcomes.rejected,
    seconds,
    'CPU seconds': Number(((userCPUTime + systemCPUTime) / 1e6).toFixed(2)),
    'peak MB': Math.round(maxRSS / 1024),
  };
}

const folder = mkdtempSync(join(tmpdir(), 'ordergate-bench-'));
const results = {};
try {
  for (const lines of [50_000, 500_000]) {
    const path = join(folder, `${lines}.csv`);
    writeFileSync(path, orders(lines));
    results[lines] = measure(path);
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.table(results);

const large = results[500_000];
const growth = large.seconds / results[50_000].seconds;
const isMet =
  large.seconds <= TARGET.seconds &&
  large['peak MB'] <= TARGET.megabytes &&
  growth <= TARGET.growth;
console.log(`${growth.toFixed(1)} times as long; targets ${isMet ? 'met' : 'MISSED'}`);
if (!isMet) process.exitCode = 1;
