import { UnreadableInput } from '../domain/fault.js';
import type { Order } from '../domain/order.js';
import { quote, type Remark } from '../files/file-fault.js';
import { namesCurrency, normalizeOrder } from '../orders/request/normalize-order.js';
import { readOrder } from '../orders/request/read-order.js';
import type { Visit } from '../proposals/past-orders.js';
import { CheckReport } from './check-report.js';
import type { FileOrder, Label } from './file-order.js';
import type { FileShop } from './file-shop.js';
import { aboutFile } from './input-files.js';
import type { ProgressBar } from './progress-bar.js';
import type { VerdictFile } from './verdict-file.js';

export interface Judging {
  shop: FileShop;
  defaultCurrency: string;
  progress: ProgressBar;
  out?: VerdictFile;
  visit?: Visit;
}

/** Places the orders one after another, each read exactly as `POST /orders` would read it. */
export async function judgeOrders(orders: FileOrder[], judging: Judging): Promise<CheckReport> {
  const { shop, progress, out, visit } = judging;
  const report = new CheckReport();
  report.addColumns(orders);
  for (const [done, source] of orders.entries()) {
    progress.show('orders', done, orders.length);
    const read = intake(source, judging);
    if (Array.isArray(read)) {
      for (const fault of read) report.unreadable.push({ file: source.file, ...fault });
      out?.addUnreadable(source, read);
      continue;
    }
    const { order, label, body, currencyAssumed } = read;
    const { past, verdict } = await shop.place(order, source.createdAt);
    const name = order.reference ?? `row ${source.row}`;
    if (currencyAssumed) past.facts.currencyAssumed = true;
    await visit?.({ id: done, name, past, label, verdict });
    report.add(name, verdict, label);
    report.addValues(verdict, body);
    out?.addVerdict(source, order, verdict);
  }
  report.unreadable.sort((a, b) => a.file.localeCompare(b.file) || (a.row ?? 0) - (b.row ?? 0));
  return report;
}

function intake(
  source: FileOrder,
  { shop, defaultCurrency }: Judging,
): { order: Order; label?: Label; body: unknown; currencyAssumed: boolean } | Remark[] {
  try {
    const { body, label, faults } = source.read();
    if (faults.length > 0) return faults;
    const request = readOrder(body);
    const order = normalizeOrder(request, defaultCurrency);
    const currencyAssumed = !namesCurrency(request);
    if (!shop.isTaken(order)) return { order, label, body, currencyAssumed };
    const detail = `An earlier order has the reference ${quote(order.reference ?? '')}.`;
    return [{ ...source.locate('#/reference'), detail }];
  } catch (error) {
    if (!(error instanceof UnreadableInput)) throw aboutFile(source.file, error);
    return error.faults.map(({ pointer, detail }) => ({ ...source.locate(pointer), detail }));
  }
}
