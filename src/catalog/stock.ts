import type { EntityManager } from 'typeorm';

/** Units promised to one order, by product key. */
export type Reservations = [key: string, qty: number][];

export function sumByProduct(reservations: Reservations): { keys: string[]; quantities: number[] } {
  const sums = new Map<string, number>();
  for (const [key, qty] of reservations) sums.set(key, (sums.get(key) ?? 0) + qty);
  return { keys: [...sums.keys()], quantities: [...sums.values()] };
}

/** Ends reservations. Units that were `shipped` leave the stock too. */
export async function endReservations(
  manager: EntityManager,
  reservations: Reservations,
  { shipped }: { shipped: boolean },
): Promise<void> {
  const { keys, quantities } = sumByProduct(reservations);
  await manager.query(
    'SELECT FROM ordergate.products WHERE key = ANY ($1) ORDER BY key FOR NO KEY UPDATE',
    [keys],
  );
  await manager.query(
    `UPDATE ordergate.products p
     SET reserved = p.reserved - r.qty, stock = p.stock - CASE WHEN $3 THEN r.qty ELSE 0 END
     FROM unnest($1::text[], $2::bigint[]) r(key, qty) WHERE p.key = r.key`,
    [keys, quantities, shipped],
  );
}
