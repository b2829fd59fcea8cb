import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import type { Endpoint } from '../config/settings.js';
import { isSuccess, postSigned } from '../http/post-signed.js';
import { orderView } from '../orders/order-view.js';
import type { OrderRecord } from '../orders/order.entity.js';
import { LEASE_SECONDS, type ClaimedEvent, type Delivery } from './outbox.js';
import { eventTypeOf, type OrderEventDto } from './webhook.dto.js';

const TIMEOUT_SECONDS = LEASE_SECONDS - 5;
const LONGEST_WAIT_SECONDS = 6 * 3600;
// The answers by which the Standard Webhooks specification has a receiver ask for less.
const OVERLOADED = [429, 502, 504];

/** Makes one attempt, which ends within the event's lease. It never throws. */
export async function send(
  { url, secrets }: Endpoint,
  event: ClaimedEvent,
  order: OrderRecord | undefined,
  abort: AbortController,
): Promise<Delivery> {
  if (!order) return { ...event, error: 'The order is no longer in the database.' };
  const giveUp = (): void => abort.abort(new Error(`No answer within ${TIMEOUT_SECONDS} s.`));
  const timer = setTimeout(giveUp, TIMEOUT_SECONDS * 1000);
  try {
    const body = JSON.stringify(payloadOf(order, event.step));
    const response = await postSigned(url, { id: event.id, body, secrets }, abort.signal);
    // Only the status counts. The body is drained so that the connection can be used again.
    await finished(response.resume()).catch(() => undefined);
    if (isSuccess(response)) return event;
    const error = `The receiver answered ${response.statusCode}.`;
    return { ...event, error, waitSeconds: waitOf(response), isGone: response.statusCode === 410 };
  } catch (error) {
    const { message, code } = (abort.signal.reason ?? error) as NodeJS.ErrnoException;
    return { ...event, error: message || String(code) };
  } finally {
    clearTimeout(timer);
  }
}

function waitOf({ statusCode = 0, headers }: IncomingMessage): number {
  const given = headers['retry-after']?.trim() ?? '';
  const seconds = /^\d+$/.test(given) ? Number(given) : (Date.parse(given) - Date.now()) / 1000;
  if (seconds > 0) return Math.min(seconds, LONGEST_WAIT_SECONDS);
  return OVERLOADED.includes(statusCode) ? 2 : 0;
}

function payloadOf(order: OrderRecord, step: number): OrderEventDto {
  const data = orderView(order, step);
  return { type: eventTypeOf(data.history.at(-1)!), timestamp: data.updatedAt, data };
}
