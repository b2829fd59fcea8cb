import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateWebhookEvents1797840010000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Events that have not been delivered. Without a due_at, one has been given up.
      CREATE TABLE ordergate.webhook_events (
        id uuid PRIMARY KEY,
        order_id uuid NOT NULL,
        step integer NOT NULL,
        due_at timestamptz(3) DEFAULT now(),
        attempts integer NOT NULL DEFAULT 0,
        first_attempt_at timestamptz(3),
        last_error text
      );
      CREATE INDEX ON ordergate.webhook_events (due_at) WHERE due_at IS NOT NULL;
      CREATE INDEX ON ordergate.webhook_events (id) WHERE due_at IS NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE ordergate.webhook_events');
  }
}
