import type { SubscriberArgs, SubscriberConfig } from '@medusajs/framework';
import { followOrder } from '../follow-order.js';

type Subject = { order_id: string } | { id: string };

export default async function followOrders({
  event: { data },
  container,
}: SubscriberArgs<Subject>): Promise<void> {
  await followOrder(container, 'order_id' in data ? data.order_id : data.id);
}

export const config: SubscriberConfig = {
  event: [
    'order.placed',
    'order.updated',
    'order.canceled',
    'order.fulfillment_created',
    'order-edit.confirmed',
  ],
};
