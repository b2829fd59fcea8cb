import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreatePlatformOrders1798100000400 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- How far each of a platform's orders has been followed. The key is "platform:reference".
      CREATE TABLE ordergate.platform_orders (
        key text COLLATE "C" PRIMARY KEY,
        order_id uuid,
        updated_at timestamptz(3),
        content_hash text,
        leased_until timestamptz
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE ordergate.platform_orders');
  }
}
