import type pg from 'pg';
import { MigrationExecutor } from 'typeorm';
import { MIGRATIONS } from '../../migrations/index.js';
import { connectionOptions, SCHEMA } from './connection-options.js';
import { lockUntilCommit } from './locks.js';
import { OwnDataSource } from './own-typeorm.js';

// Replicas go on taking orders, and lock the tables in another order than a migration would. So it
// takes them all before any work, and lets go if one is busy, where it would die in a deadlock
// halfway. Its patience grows, since autovacuum gives way only to one who waits a second.
const LOCK_ALL_TABLES = `DO $$
  DECLARE
    usual text := current_setting('lock_timeout');
    tables text := (SELECT string_agg(format('%I.%I', schemaname, tablename), ', '
      ORDER BY tablename <> 'products') FROM pg_tables WHERE schemaname = '${SCHEMA}');
    patience_ms integer := 100;
  BEGIN
    WHILE tables IS NOT NULL LOOP
      BEGIN
        PERFORM set_config('lock_timeout', patience_ms::text, true);
        EXECUTE 'LOCK TABLE ' || tables;
        EXIT;
      EXCEPTION WHEN lock_not_available OR deadlock_detected THEN
        patience_ms := CASE WHEN patience_ms > 1000 THEN 100 ELSE patience_ms * 2 END;
        PERFORM pg_sleep(0.1);
      END;
    END LOOP;
    PERFORM set_config('lock_timeout', usual, true);
  END $$`;

/** Applies what is pending in one transaction. Replicas that start together take turns. */
export async function migrate(
  server: pg.ClientConfig,
): Promise<{ applied: string[]; isNew: boolean }> {
  // A connection that no watchdog ends, since a migration may take longer than any query should.
  const source = new OwnDataSource({ ...connectionOptions(server), migrations: MIGRATIONS });
  await source.initialize();
  try {
    return await source.transaction(async (manager) => {
      await lockUntilCommit(manager, 'migrations');
      // `IF NOT EXISTS` would need the right to create schemas even where this one was made for us.
      const schemas = await manager.query<unknown[]>(
        'SELECT FROM pg_namespace WHERE nspname = $1',
        [SCHEMA],
      );
      if (schemas.length === 0) await manager.query(`CREATE SCHEMA ${SCHEMA}`);
      const executor = new MigrationExecutor(source, manager.queryRunner);
      if ((await executor.getPendingMigrations()).length > 0) await manager.query(LOCK_ALL_TABLES);
      const applied = await executor.executePendingMigrations();
      return {
        applied: applied.map(({ name }) => name),
        isNew: applied.length === MIGRATIONS.length,
      };
    });
  } finally {
    await source.destroy();
  }
}
