import { expectedTotal } from '../domain/amounts.js';
import {
  abs,
  formatAmount,
  type Micros,
  minorUnit,
  sumOfLines,
  toMicros,
} from '../domain/money.js';
import type { Policy } from '../domain/policy.js';
import { quote } from '../files/file-fault.js';
import type { OrderTable } from './order-columns.js';
import type { OrderDraft } from './order-draft.js';
import type { Draft, DraftLine, Reading } from './order-layout.js';
import { everydayMethod } from '../domain/payment-methods.js';
import { plus } from './sums.js';

const MAX_NOTES = 30;
/** Shopify writes a tip as a line, in the shop's language. */
const TIP = /^(tips?|gratuity|trinkgeld|pourboire|propina|mancia|fooi|gorjeta)$/i;

const lineDiscounts = ({ items }: Draft): Micros =>
  items.reduce((sum, { discountAmount = 0 }) => sum + toMicros(discountAmount), 0n);

/** Any export may state a line's discount without meaning that it comes off besides. */
const DISCOUNT_READINGS: Reading[] = [
  {
    note: "Where the total shows it, the order's discount is taken to hold its lines'.",
    change(draft) {
      const held = lineDiscounts(draft);
      const holds = held > 0n && held <= toMicros(draft.discountAmount ?? 0);
      return holds ? { discountAmount: plus(draft.discountAmount, -held) } : undefined;
    },
  },
  {
    note: "Where the total shows it, a line's price is taken to have its discount deducted already.",
    change: (draft) =>
      lineDiscounts(draft)
        ? { items: draft.items.map(({ discountAmount, ...line }) => line) }
        : undefined,
  },
];

export function isTip(line?: DraftLine): boolean {
  return !line?.sku && TIP.test(line?.name ?? '');
}

/** Works out what a table does not state, and tells each thing that it assumes in `notes`. */
export function draftCompleter(
  { layout, columns }: OrderTable,
  tableReadings: Reading[],
  policy: Policy,
  notes: Set<string>,
): (order: OrderDraft) => void {
  const readings = [...(layout.readings ?? []), ...DISCOUNT_READINGS, ...tableReadings];
  const defaults = Object.entries(layout.defaults ?? {});
  const accepted = new Set(
    policy.chain
      .filter(({ handler }) => handler === 'PaymentValidation')
      .flatMap(({ options }) => (options.methods ?? []) as string[])
      .map((method) => method.toLowerCase()),
  );

  return (order) => {
    const { draft } = order;
    for (const [member, value] of defaults) draft[member] ??= value;
    if (layout.mayLackStreet) draft.requiresShipping ??= !!draft.shippingAddress?.street;
    layout.adjust?.(draft, order);
    if (takeTips(draft)) notes.add('A line called "Tip", with no SKU, is read as the tip.');

    const currency = draft.currency?.toUpperCase() ?? policy.currencies[0];
    if (!draft.currency) {
      notes.add(
        `Orders without a currency are in ${currency}. Change that with --set currency=CODE.`,
      );
    }
    const hasTotal = columns.has('totalAmount') || draft.totalAmount !== undefined;
    const taken = hasTotal
      ? shownByTotal(order, readings, currency)
      : readings.filter(({ isUsual }) => isUsual);
    for (const reading of taken) {
      const change = reading.change(draft, order);
      if (change) notes.add(reading.note);
      Object.assign(draft, change);
    }
    if (!hasTotal) {
      notes.add(
        "There is no column for the total, so it is the lines' sum, rounded to the currency.",
      );
      draft.totalAmount = formatAmount(expectedTotal(draft, currency), currency);
    }

    const caption = draft.paymentMethod;
    if (!caption || accepted.has(caption.toLowerCase())) return;
    const method = everydayMethod(caption);
    if (!method || !accepted.has(method)) return;
    if (notes.size < MAX_NOTES)
      notes.add(`The payment method ${quote(caption)} is read as ${method}.`);
    draft.paymentMethod = method;
  };
}

/** An order of nothing but a tip keeps it as its line. */
function takeTips(draft: Draft): boolean {
  const tips = draft.items.filter(isTip);
  if (tips.length === 0 || tips.length === draft.items.length) return false;
  draft.tipAmount = plus(draft.tipAmount, sumOfLines(tips));
  draft.items = draft.items.filter((line) => !isTip(line));
  return true;
}

/** The fewest readings under which the order adds up. None if it does as it stands, or under none. */
function shownByTotal(order: OrderDraft, readings: Reading[], currency: string): Reading[] {
  const addsUp = (draft: Draft): boolean =>
    abs(expectedTotal(draft, currency) - toMicros(draft.totalAmount ?? 0)) <= minorUnit(currency);
  if (order.draft.totalAmount === undefined || addsUp(order.draft)) return [];

  const tried = [{ draft: order.draft, taken: [] as Reading[] }];
  for (const reading of readings) {
    for (const { draft, taken } of [...tried]) {
      const change = reading.change(draft, order);
      if (change) tried.push({ draft: { ...draft, ...change }, taken: [...taken, reading] });
    }
  }
  const fitting = tried.filter(({ draft }) => addsUp(draft));
  return fitting.sort((a, b) => a.taken.length - b.taken.length)[0]?.taken ?? [];
}
