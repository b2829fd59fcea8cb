export interface Transaction {
  query(text: string, values: unknown[]): Promise<unknown>;
}

/** Something happened to an order: the entry at this index of its history. */
export interface OrderEvent {
  orderId: string;
  step: number;
}

/** Told of every step of an order's history, inside the transaction that makes it so. */
export abstract class OrderEvents {
  abstract record(transaction: Transaction, events: OrderEvent[]): Promise<void>;
}
