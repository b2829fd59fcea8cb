import type pg from 'pg';
import { MigrationExecutor } from 'typeorm';
import { MIGRATIONS } from '../../migrations/index.js';
import { connectionOptions, SCHEMA } from './connection-options.js';
import { lockUntilCommit } from './locks.js';
import { OwnDataSource } from './own-typeorm.js';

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
      const applied = await new MigrationExecutor(
        source,
        manager.queryRunner,
      ).executePendingMigrations();
      return {
        applied: applied.map(({ name }) => name),
        isNew: applied.length === MIGRATIONS.length,
      };
    });
  } finally {
    await source.destroy();
  }
}
