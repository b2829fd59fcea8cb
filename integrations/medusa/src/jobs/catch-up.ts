import type { MedusaContainer } from '@medusajs/framework/types';
import { OutageError } from 'ordergate/client';
import { followOrder } from '../follow-order.js';

const DAY_MS = 24 * 60 * 60 * 1000;

/** Medusa does not repeat an event, so this makes up for those that met an outage. */
export default async function catchUp(container: MedusaContainer): Promise<void> {
  const since = new Date(Date.now() - DAY_MS).toISOString();
  const orders = await container
    .resolve('order')
    .listOrders({ updated_at: { $gte: since } }, { select: ['id'] });
  for (const { id } of orders) {
    await followOrder(container, id).catch((error: Error) => {
      if (error instanceof OutageError) throw error;
      container.resolve('logger').error(`Order ${id} was not reported. ${error.message}`);
    });
  }
}

export const config = { name: 'ordergate-catch-up', schedule: '*/15 * * * *' };
