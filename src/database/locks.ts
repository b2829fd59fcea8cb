import type { EntityManager } from 'typeorm';

/** A lock across replicas. It ends with the transaction, so it works through PgBouncer. */
export async function lockUntilCommit(manager: EntityManager, name: string): Promise<void> {
  await manager.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [
    `ordergate:${name}`,
  ]);
}
