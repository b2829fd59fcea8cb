import type { Facts } from '../domain/facts.js';
import type { Order } from '../domain/order.js';
import type { Policy } from '../domain/policy.js';

/** Turns an order as a caller sends it into what the chain judges, with today's facts. */
export abstract class OrderIntake {
  /** @throws UnreadableInput with every fault in the body */
  abstract open(body: unknown, policy: Policy): Promise<{ order: Order; facts: Facts }>;
}
