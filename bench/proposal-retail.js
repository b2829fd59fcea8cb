// Proposes a policy from a real wholesaler's earlier sales, and checks its later ones with it.
// Usage: node bench/proposal-retail.js FOLDER, which holds the UCI Online Retail set as CSV files.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { COMMAND } from './support/service.js';
import { report } from './support/targets.js';

const TARGET = { refused: 0.005, stopped: 0.03 };
/** The share of the trading days that is learnt from. */
const SPLITS = [0.05, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75];
const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/proposal-retail.js FOLDER');

const dayOf = ({ InvoiceDate }) => InvoiceDate.slice(0, 10);
const percent = (share) => `${(100 * share).toFixed(2)}%`;
const rows = salesOf(
  readdirSync(folder)
    .filter((name) => name.endsWith('.csv'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .flatMap((text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data),
);
const days = [...new Set(rows.map(dayOf))].sort();

const scratch = mkdtempSync(join(tmpdir(), 'ordergate-bench-'));
const policy = join(scratch, 'policy.yaml');
try {
  for (const split of SPLITS) measure(days[Math.ceil(days.length * split)]);
} finally {
  rmSync(scratch, { recursive: true });
}

function measure(day) {
  const earlier = rows.filter((row) => dayOf(row) < day);
  const later = rows.filter((row) => dayOf(row) >= day);
  const learnt = check(earlier, '--propose', policy).total;
  const { total, outcomes } = check(later, '--policy', policy);
  console.log(`\nLearnt from ${learnt} sales before ${day}, tried on ${total}`);
  const counts = { refused: outcomes.rejected, stopped: total - outcomes.accepted };
  for (const [what, count] of Object.entries(counts)) {
    const figure = `${count} (${percent(count / total)})`;
    report(what, figure, `at most ${percent(TARGET[what])}`, count / total <= TARGET[what]);
  }
  const absurd = [
    { Quantity: 100_000, UnitPrice: 0.01 },
    { Quantity: 1, UnitPrice: 1_000_000 },
  ].map((cells, index) => ({ ...later[0], InvoiceNo: index + 1, ...cells }));
  const passed = check(absurd, '--policy', policy).outcomes.accepted;
  report('absurd orders that pass', passed, 0, passed === 0);
}

/** The set names no currency. That it has no payment methods or addresses is for the proposal to learn. */
function check(lines, ...flags) {
  const args = [COMMAND, 'check', '-', '--json', '--set', 'currency=GBP', ...flags];
  const options = { input: Papa.unparse(lines), maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  if (status === 2) throw new Error(String(stderr));
  const checked = JSON.parse(stdout);
  if (checked.unreadable.length > 0) throw new Error(JSON.stringify(checked.unreadable[0]));
  return checked;
}

/** Leaves out cancellations, whose numbers start with C, and stock corrections, which cost nothing. */
function salesOf(lines) {
  const totals = new Map();
  for (const { InvoiceNo, Quantity, UnitPrice } of lines) {
    totals.set(InvoiceNo, (totals.get(InvoiceNo) ?? 0) + Quantity * UnitPrice);
  }
  return lines.filter(({ InvoiceNo }) => InvoiceNo[0] !== 'C' && totals.get(InvoiceNo) > 0);
}
