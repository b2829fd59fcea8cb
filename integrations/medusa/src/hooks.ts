import type { MedusaContainer } from '@medusajs/framework/types';
import { MedusaError } from '@medusajs/framework/utils';
import { StepResponse } from '@medusajs/framework/workflows-sdk';
import { assertMayShip } from './follow-order.js';
import { ordergateOf } from './modules/ordergate/service.js';
import type { PaymentSession, Purchase } from './to-request.js';

// Long enough to try another card. An order that is paid later is sent again, as advisory.
const PAY_WITHIN = '1h';

interface Context {
  container: MedusaContainer;
}

interface Cart extends Purchase {
  completed_at?: unknown;
  payment_collection?: { payment_sessions?: PaymentSession[] } | null;
}

/** What `gateCart` leaves for `reportDecline`. */
interface Attempt {
  orderId: string;
  sessionIds: string[];
}

/** For `completeCartWorkflow.hooks.validate`. It throws a refusal, which ends the completion. */
export async function gateCart(
  input: { cart: unknown },
  { container }: Context,
): Promise<StepResponse<undefined, Attempt> | undefined> {
  const cart = input.cart as Cart;
  // The hook runs again when a completed cart is completed once more.
  if (cart.completed_at) return undefined;

  const ordergate = ordergateOf(container);
  const sessions = cart.payment_collection?.payment_sessions ?? [];
  const request = {
    payWithin: PAY_WITHIN,
    paymentMethod: sessions[0]?.provider_id,
    ...ordergate.contentOf(cart, cart.id),
  };
  const result = await ordergate.client.place(request, { replace: true }).catch((error: Error) => {
    // Not a MedusaError, whose text the shopper would see.
    throw new Error(`Cart ${cart.id} was not judged. ${error.message}`);
  });
  if ('order' in result) {
    const sessionIds = sessions.map(({ id }) => id);
    return new StepResponse(undefined, { orderId: result.order.id, sessionIds });
  }
  const logger = container.resolve('logger');
  if (result.outcome === 'unreadable') {
    logger.warn(`Cart ${cart.id} is unreadable: ${JSON.stringify(result.faults)}`);
  }
  if (result.outcome === 'unavailable') {
    logger.error(`Cart ${cart.id} was not judged. ${result.error.message}`);
    if (ordergate.options.onOutage === 'allow') return undefined;
  }
  const text = result.messages.map(({ detail }) => detail).join(' ');
  throw new MedusaError(MedusaError.Types.NOT_ALLOWED, text, `ordergate_${result.outcome}`);
}

/** That hook's compensation. Medusa runs it when a later step fails, such as the payment. */
export async function reportDecline(
  attempt: Attempt | undefined,
  { container }: Context,
): Promise<void> {
  if (!attempt?.sessionIds.length) return;
  const ordergate = ordergateOf(container);
  try {
    const sessions = await container
      .resolve('payment')
      .listPaymentSessions({ id: attempt.sessionIds });
    const declined = sessions.find(({ status }) => status === 'error');
    if (!declined) return;
    const report = { ...ordergate.meansOf(declined), result: 'failed' } as const;
    await ordergate.client.reportPayment(attempt.orderId, report);
  } catch (error) {
    // A compensation that threw would keep Medusa from undoing the steps before it.
    container.resolve('logger').error(`A decline was not reported. ${(error as Error).message}`);
  }
}

/** For `createOrderFulfillmentWorkflow.hooks.fulfillmentCreated`. It undoes a held order's. */
export async function gateFulfillment(
  { fulfillment }: { fulfillment: { id: string } },
  { container }: Context,
): Promise<void> {
  const { data: links } = await container.resolve('query').graph({
    entity: 'order_fulfillment',
    fields: ['order_id'],
    filters: { fulfillment_id: fulfillment.id },
  });
  for (const { order_id } of links as { order_id: string }[]) {
    await assertMayShip(container, order_id);
  }
}
