export interface Transaction {
  query(text: string, values: unknown[]): Promise<unknown>;
}

/** An order entered a status: the one at this index of its history. */
export interface OrderEvent {
  orderId: string;
  step: number;
}

/** Told of every status that an order enters, inside the transaction that makes it so. */
export abstract class OrderEvents {
  abstract record(transaction: Transaction, events: OrderEvent[]): Promise<void>;
}
