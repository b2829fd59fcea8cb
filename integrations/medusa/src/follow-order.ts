import type { MedusaContainer } from '@medusajs/framework/types';
import { MedusaError } from '@medusajs/framework/utils';
import type { ShopOrder } from 'ordergate/client';
import { ordergateOf } from './modules/ordergate/service.js';
import { skuOf, type Item, type PaymentSession, type Purchase } from './to-request.js';

const FIELDS = [
  'id',
  'status',
  'email',
  'currency_code',
  'metadata',
  'total',
  'tax_total',
  'shipping_total',
  'shipping_tax_total',
  'cart.id',
  'customer.*',
  'items.*',
  'items.detail.*',
  'credit_lines.*',
  'shipping_address.*',
  'billing_address.*',
  'payment_collections.payment_sessions.*',
];

interface Order extends Purchase {
  status: string;
  cart?: { id: string } | null;
  items: (Item & { detail: { fulfilled_quantity: unknown } })[];
  payment_collections?: ({ payment_sessions?: PaymentSession[] } | null)[];
}

/** Tells Ordergate where an order stands: its payment, edits, cancellation and fulfillments. */
export async function followOrder(container: MedusaContainer, id: string): Promise<void> {
  const standing = await standingOf(container, id);
  if (standing) await ordergateOf(container).client.follow(standing);
}

/** Throws if the order must not ship. Its payment is reported first, since that can hold it. */
export async function assertMayShip(container: MedusaContainer, id: string): Promise<void> {
  const standing = await standingOf(container, id);
  if (!standing) return;
  // A fulfillment that is being made can still be undone, so none is reported from here.
  const lines = standing.lines.map((line) => ({ ...line, fulfilledQty: 0 }));
  const known = await ordergateOf(container)
    .client.follow({ ...standing, lines })
    .catch(({ message }: Error) => {
      throw new MedusaError(MedusaError.Types.NOT_ALLOWED, message);
    });
  if (!known || known.status === 'accepted' || known.status === 'fulfilled') return;
  const state = known.status === 'review' ? 'held for review' : known.status;
  throw new MedusaError(MedusaError.Types.NOT_ALLOWED, `This order is ${state} in Ordergate.`);
}

async function standingOf(container: MedusaContainer, id: string): Promise<ShopOrder | undefined> {
  const query = container.resolve('query');
  const { data } = await query.graph({ entity: 'order', fields: FIELDS, filters: { id } });
  const order = data[0] as Order | undefined;
  // Staff's own orders, which come from drafts, have no cart and pass no gate.
  if (!order?.cart) return undefined;

  const ordergate = ordergateOf(container);
  const paid = (order.payment_collections ?? [])
    .flatMap((collection) => collection?.payment_sessions ?? [])
    .findLast(({ status }) => status === 'authorized' || status === 'captured');
  const paidBy = paid || Number(order.total) <= 0 ? ordergate.meansOf(paid) : undefined;
  const lines = order.items.map((item) => {
    const fulfilledQty = Number(item.detail.fulfilled_quantity);
    const qty = order.status === 'canceled' ? 0 : Number(item.quantity);
    return { sku: skuOf(item), qty, fulfilledQty };
  });
  return { content: { ...paidBy, ...ordergate.contentOf(order, order.cart.id) }, paidBy, lines };
}
