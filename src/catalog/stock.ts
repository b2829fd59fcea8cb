import type { EntityManager } from 'typeorm';
import { sumOfUnits, type Units } from '../domain/units.js';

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
