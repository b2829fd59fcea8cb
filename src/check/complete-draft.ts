import { expectedTotal } from '../domain/amounts.js';
import { formatAmount } from '../domain/money.js';
import type { Policy } from '../domain/policy.js';
import { quote } from '../files/file-fault.js';
import { isShopifyExport } from './order-columns.js';
import { addsUpWith, type Draft, everydayMethod } from './shop-exports.js';
import type { OrderTable } from './table-orders.js';

/** Works out what a table does not state, and tells each thing that it assumes in `notes`. */
export function draftCompleter(
  { table, columns }: OrderTable,
  policy: Policy,
  notes: Set<string>,
): (draft: Draft) => void {
  const infersTax = isShopifyExport(table) && !columns.has('taxIncluded');
  // WooCommerce's "Item Cost" is what is left after the coupons.
  const mayBeNet = columns.get('price')?.key === 'itemcost';
  const accepted = new Set(
    policy.chain
      .filter(({ handler }) => handler === 'PaymentValidation')
      .flatMap(({ options }) => options.methods as string[])
      .map((method) => method.toLowerCase()),
  );

  return (draft) => {
    const currency = draft.currency?.toUpperCase() ?? policy.currencies[0];
    if (!draft.currency) {
      notes.add(
        `Orders without a currency are in ${currency}. Change that with --set currency=CODE.`,
      );
    }
    if (mayBeNet && Number(draft.discountAmount)) {
      if (!columns.has('totalAmount') || addsUpWith({ discountAmount: '0' }, draft, currency)) {
        notes.add('"Item Cost" is taken to have the discount deducted already.');
        draft.discountAmount = undefined;
      }
    }
    if (!columns.has('totalAmount')) {
      notes.add(
        "There is no column for the total, so it is the lines' sum, rounded to the currency.",
      );
      draft.totalAmount = formatAmount(expectedTotal(draft, currency), currency);
    } else if (
      infersTax &&
      Number(draft.taxAmount) &&
      addsUpWith({ taxIncluded: true }, draft, currency)
    ) {
      notes.add('Where the total adds up without the tax, prices are taken to include it.');
      draft.taxIncluded = true;
    }

    const caption = draft.paymentMethod;
    if (!caption || accepted.has(caption.toLowerCase())) return;
    const method = everydayMethod(caption);
    if (!method || !accepted.has(method)) return;
    if (notes.size < 30) notes.add(`The payment method ${quote(caption)} is read as ${method}.`);
    draft.paymentMethod = method;
  };
}
