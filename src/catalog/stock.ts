import type { EntityManager } from 'typeorm';
import { UnreadableInput } from '../domain/fault.js';
import { isValidQuantity, productKey } from '../domain/product.js';
import { sumOfUnits, type Units } from '../domain/units.js';

/** Half a mug cannot ship. @throws UnreadableInput */
export async function assertWholeSteps(
  manager: EntityManager,
  items: { sku: string; qty: number }[],
): Promise<void> {
  const products = await manager.query<{ key: string; step: string | null }[]>(
    'SELECT key, qty_step AS step FROM ordergate.products WHERE key = ANY ($1)',
    [items.map(({ sku }) => productKey(sku))],
  );
  const steps = new Map(products.map(({ key, step }) => [key, Number(step ?? 1)]));
  const faults = items.flatMap(({ sku, qty }, index) => {
    const step = steps.get(productKey(sku)) ?? qty;
    // A case may be split into its whole units.
    if (isValidQuantity(qty, step) || Number.isInteger(qty)) return [];
    const detail = `This must be a whole number, or a multiple of ${step}.`;
    return { pointer: `#/items/${index}/qty`, detail };
  });
  if (faults.length > 0) throw new UnreadableInput(faults);
}

/** Ends reservations. Units that were `shipped` leave the stock too. */
export async function endReservations(
  manager: EntityManager,
  reservations: Units,
  { shipped }: { shipped: boolean },
): Promise<void> {
  const units = sumOfUnits(reservations);
  const [keys, quantities] = [units.map(([key]) => key), units.map(([, qty]) => qty)];
  await manager.query(
    'SELECT FROM ordergate.products WHERE key = ANY ($1) ORDER BY key FOR NO KEY UPDATE',
    [keys],
  );
  await manager.query(
    `UPDATE ordergate.products p
     SET reserved = p.reserved - r.qty, stock = p.stock - CASE WHEN $3 THEN r.qty ELSE 0 END
     FROM unnest($1::text[], $2::numeric[]) r(key, qty) WHERE p.key = r.key`,
    [keys, quantities, shipped],
  );
}
