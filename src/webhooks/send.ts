import { finished } from 'node:stream/promises';
import { isSuccess, postSigned } from '../http/post-signed.js';
import { orderView } from '../orders/order-view.js';
import type { OrderRecord } from '../orders/order.entity.js';
import { LEASE_SECONDS, type ClaimedEvent, type Delivery } from './outbox.js';
import { eventTypeOf, type OrderEventDto } from './webhook.dto.js';

const TIMEOUT_SECONDS = LEASE_SECONDS - 5;

export interface Receiver {
  url: URL;
  secret: string;
}

/** Makes one attempt, which ends within the event's lease. It never throws. */
export async function send(
  { url, secret }: Receiver,
  event: ClaimedEvent,
  order: OrderRecord | undefined,
  abort: AbortController,
): Promise<Delivery> {
  if (!order) return { ...event, error: 'The order is no longer in the database.' };
  const giveUp = (): void => abort.abort(new Error(`No answer within ${TIMEOUT_SECONDS} s.`));
  const timer = setTimeout(giveUp, TIMEOUT_SECONDS * 1000);
  try {
    const body = JSON.stringify(payloadOf(order, event.step));
    const response = await postSigned(url, { id: event.id, body, secret }, abort.signal);
    // Only the status counts. The body is drained so that the connection can be used again.
    await finished(response.resume()).catch(() => undefined);
    if (isSuccess(response)) return event;
    return { ...event, error: `The receiver answered ${response.statusCode}.` };
  } catch (error) {
    const { message, code } = (abort.signal.reason ?? error) as NodeJS.ErrnoException;
    return { ...event, error: message || String(code) };
  } finally {
    clearTimeout(timer);
  }
}

function payloadOf(order: OrderRecord, step: number): OrderEventDto {
  const data = orderView(order, step);
  return { type: eventTypeOf(data.history.at(-1)!), timestamp: data.updatedAt, data };
}
