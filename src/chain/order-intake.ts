import type { Facts } from '../domain/facts.js';
import type { Order } from '../domain/order.js';
import type { Policy } from '../domain/policy.js';

export interface PlacementMode {
  /** If a live order has this reference, this is its new content. */
  replace?: boolean;
  /** The order exists whatever we say: it is always stored, and takes no stock. */
  advisory?: boolean;
}

/** Turns an order as a caller sends it into what the chain judges, with today's facts. */
export abstract class OrderIntake {
  /** @throws UnreadableInput with every fault in the body */
  abstract open(
    body: unknown,
    policy: Policy,
    mode: PlacementMode,
  ): Promise<{ order: Order; facts: Facts }>;
}
