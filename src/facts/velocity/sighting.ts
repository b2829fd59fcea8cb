import type { RecordedFacts } from '../../domain/facts.js';
import type { Occasion } from '../../domain/occasion.js';
import type { OrderKeys } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';

/** An attempt, as far as velocity cares. */
export interface Sighting extends Pick<Occasion, 'counted'> {
  /** Milliseconds since the epoch. */
  at: number;
  keys: OrderKeys;
  /** A payment that was reported as failed, or an attempt with a wrong security code. */
  declined?: true;
}

export function sightingOf(
  at: number,
  keys: OrderKeys,
  order: Order,
  { occasion, payment }: RecordedFacts,
): Sighting {
  const card = payment?.state === 'found' ? payment : order.payment;
  const isDeclined = occasion?.kind === 'decline' || card?.cvvResult === 'fail';
  return { at, keys, declined: isDeclined || undefined, counted: occasion?.counted };
}
