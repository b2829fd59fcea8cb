import { isProblem } from './errors.cjs';
import type { Move, Order, OrderRequest, PaymentReport } from './order-types.cjs';
import { movesTo, type LineProgress } from './progress.cjs';

/** An order that the shop has taken, as it stands there. */
export interface ShopOrder {
  /** Without `payWithin`. It is judged again when its `metadata.version` has changed. */
  content: OrderRequest & { reference: string };
  /** Absent while it is not paid. */
  paidBy?: Omit<PaymentReport, 'result'>;
  /** Of a cancelled order: none. */
  lines: LineProgress[];
}

type Act<Body> = (id: string, body: Body, options: { idempotencyKey?: string }) => Promise<Order>;
type Replace = (order: OrderRequest, advisory: boolean) => Promise<Order>;

interface Orders {
  findOrder(reference: string): Promise<Order | undefined>;
  reportPayment: Act<PaymentReport>;
  fulfill: Act<Move>;
  cancel: Act<Move>;
}

export function isOpen({ status }: Order): boolean {
  return status === 'accepted' || status === 'review';
}

/** Its time to pay ran out. Nobody decided against it, so it may be placed again. */
function hasLapsed({ status, history }: Order): boolean {
  return status === 'cancelled' && history.at(-1)?.action === 'expire';
}

export async function follow(
  orders: Orders,
  replace: Replace,
  { content, paidBy, lines }: ShopOrder,
): Promise<Order | undefined> {
  let order = await orders.findOrder(content.reference);
  if (lines.some(({ qty }) => qty > 0)) {
    if (!order || hasLapsed(order)) order = await replace(content, true);
    else if (isOutdated(order, content)) order = await edit(replace, order, content);

    if (paidBy && isOpen(order) && order.paymentStatus !== 'paid') {
      order = await orders.reportPayment(order.id, { ...paidBy, result: 'succeeded' }, {});
    }
  }
  if (!order || !isOpen(order)) return order;

  const { fulfill, cancel } = movesTo(order, lines);
  const mayShip =
    (order.status === 'accepted' || order.advisory) && order.paymentStatus !== 'pending';
  if (fulfill.length > 0 && mayShip) {
    order = await orders.fulfill(order.id, { items: fulfill }, once(order));
  }
  return cancel.length > 0 ? orders.cancel(order.id, { items: cancel }, once(order)) : order;
}

/** Once a unit has shipped it is too late for an edit, and what was erased must not come back. */
function isOutdated(order: Order, content: OrderRequest): boolean {
  const isEditable =
    isOpen(order) && !order.erasedAt && order.items.every((line) => line.fulfilledQty === 0);
  return isEditable && order.metadata?.version !== content.metadata?.version;
}

/** The shop has made the edit whatever Ordergate says, so one that is refused becomes advisory. */
async function edit(replace: Replace, order: Order, given: OrderRequest): Promise<Order> {
  // Only the checkout knew where the shopper called from.
  const { ip, deviceId } = order.customer ?? {};
  const known = Object.entries(given.customer ?? {}).filter(([, value]) => value != null);
  const content = { ...given, customer: { ip, deviceId, ...Object.fromEntries(known) } };
  try {
    return await replace(content, order.advisory === true);
  } catch (error) {
    if (!isProblem(error, 'order-rejected')) throw error;
    return replace(content, true);
  }
}

/** Two callers that have read the same order make the same key, so only one of them moves it. */
function once({ id, history }: Order): { idempotencyKey: string } {
  return { idempotencyKey: `${id}:${history.length}` };
}
