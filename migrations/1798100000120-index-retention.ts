import type { MigrationInterface, QueryRunner } from 'typeorm';

export class IndexRetention1798100000120 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE INDEX orders_finished_idx ON ordergate.orders (created_at)
        WHERE status IN ('fulfilled', 'cancelled', 'rejected') AND erased_at IS NULL;
      CREATE INDEX list_entries_expires_at_idx ON ordergate.list_entries (expires_at)
        WHERE expires_at IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'DROP INDEX ordergate.orders_finished_idx, ordergate.list_entries_expires_at_idx',
    );
  }
}
