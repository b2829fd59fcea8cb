import { writeFileSync } from 'node:fs';
import type { Order } from '../domain/order.js';
import { codesOf, type Verdict } from '../domain/verdict.js';
import { describeRemark, type Remark } from '../files/file-fault.js';
import type { FileOrder } from './file-order.js';

const HEADER = 'reference,outcome,codes,details,totalAmount,currency,createdAt,file,row';
/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Each order's verdict as a row of CSV. It is written at the end, so a failed run leaves none. */
export class VerdictFile {
  private readonly lines: Buffer[] = [Buffer.from(`${BYTE_ORDER_MARK}${HEADER}\r\n`)];

  constructor(readonly path: string) {}

  addVerdict(source: FileOrder, order: Order, verdict: Verdict): void {
    const details = [...verdict.errors, ...verdict.warnings].map(({ detail }) => detail);
    const texts = [order.reference, verdict.outcome, codesOf(verdict).join(' '), details.join(' ')];
    this.add(source, [...texts.map(textCell), order.totalAmount, textCell(order.currency)]);
  }

  addUnreadable(source: FileOrder, faults: Remark[]): void {
    const details = faults.map((fault) => describeRemark(fault)).join(' ');
    this.add(source, ['', 'unreadable', '', textCell(details), '', '']);
  }

  save(): void {
    writeFileSync(this.path, Buffer.concat(this.lines));
  }

  private add({ createdAt, file, row }: FileOrder, cells: (string | undefined)[]): void {
    const time = createdAt === undefined ? '' : new Date(createdAt).toISOString();
    this.lines.push(Buffer.from(`${[...cells, time, textCell(file), row].join(',')}\r\n`));
  }
}

/**
 * An apostrophe keeps a spreadsheet from running text as a formula. One that splits at semicolons
 * or tabs sees a cell begin after each of those too.
 */
function textCell(text = ''): string {
  const inert = text
    .slice(0, 30_000)
    .replace(/(^|[;\t\r\n])(?=[ "]{0,255}[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
