// Times the built `ordergate check --propose` on 50,000 and 500,000 labelled order lines.
// Usage: node bench/proposal.js [LINES_PER_ORDER] [LINES]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from './support/service.js';
import { report } from './support/targets.js';

const TARGET = { seconds: 60, megabytes: 800, growth: 12 };
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const PLACES = ['Portland,04101,US', 'Leeds,LS1 4AP,United Kingdom', 'Münster,48155,DE'];
const YEAR_MS = 365 * 24 * 3_600_000;
const [linesPerOrder = 3, mostLines = 500_000] = process.argv.slice(2).map(Number);

/**
 * A year with work for every lesson: repeat customers with four kinds of key, and one order in a
 * hundred labelled fraud, in runs of eight.
 */
function orders(lines) {
  const count = Math.ceil(lines / linesPerOrder);
  const rows = Array.from({ length: lines }, (_, line) => {
    const order = Math.floor(line / linesPerOrder);
    const time = new Date(Date.UTC(2025, 0, 1) + (order * YEAR_MS) / count).toISOString();
    const isFraud = order % 100 === 0;
    const id = isFraud ? count + Math.floor(order / 800) : order % Math.ceil(count / 4);
    const ip = `23.${id >> 16}.${(id >> 8) & 255}.${id & 255}`;
    const method = order % 7 === 0 ? 'klarna' : 'paypal';
    const buyer = `${id},buyer${id}@example.com,${ip},${method},${id + 1} Quay St,${PLACES[id % 3]}`;
    const n = (line * 7919) % 4000;
    const item = `SKU-${n},Enamel mug no. ${n},${line % 97 ? 1 + (line % 5) : 144},${1 + (n % 40)}.95`;
    return `${100_000 + order},${time},CAD,${buyer},${item},${isFraud ? 'fraud' : ''}`;
  });
  const header =
    'Order number,Order date,Currency,Customer ID,Email,IP,Payment method,Street,City,Zip,Country,' +
    'SKU,Product,Quantity,Price,Label';
  return [header, ...rows].join('\n');
}

function measure(path, policy) {
  const started = performance.now();
  const args = ['--import', REPORT_USAGE, COMMAND, 'check', path, '--json', '--propose', policy];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = Number(((performance.now() - started) / 1000).toFixed(2));
  if (status !== 0) throw new Error(stderr);
  const { unreadable, proposal } = JSON.parse(stdout);
  if (unreadable.length > 0) throw new Error(JSON.stringify(unreadable[0]));
  if (!proposal.later.after.fraudStopped) throw new Error('No rule against fraud was chosen.');
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr);
  return {
    orders: proposal.orders,
    seconds,
    'CPU seconds': Number(((userCPUTime + systemCPUTime) / 1e6).toFixed(2)),
    'peak MB': Math.round(maxRSS / 1024),
  };
}

const folder = mkdtempSync(join(tmpdir(), 'ordergate-bench-'));
const results = {};
try {
  for (const lines of [mostLines / 10, mostLines]) {
    const path = join(folder, `${lines}.csv`);
    writeFileSync(path, orders(lines));
    results[lines] = measure(path, join(folder, 'policy.yaml'));
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.table(results);

const { seconds, 'peak MB': megabytes } = results[mostLines];
const growth = Number((seconds / results[mostLines / 10].seconds).toFixed(1));
for (const [what, figure] of Object.entries({ seconds, megabytes, growth })) {
  report(what, figure, `at most ${TARGET[what]}`, figure <= TARGET[what]);
}
