import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateBacktests1797840020000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE ordergate.backtests (
        id uuid PRIMARY KEY,
        state text NOT NULL CHECK (state IN ('running', 'done', 'failed')),
        policy json NOT NULL,
        period_from timestamptz(3),
        period_to timestamptz(3) NOT NULL,
        total integer NOT NULL,
        report json NOT NULL,
        position json NOT NULL,
        error text,
        author text NOT NULL,
        created_at timestamptz(3) NOT NULL,
        finished_at timestamptz(3),
        -- Who runs it, until when, and how many have taken it up since it last got further.
        lease_id uuid,
        lease_ends_at timestamptz,
        stalls integer NOT NULL DEFAULT 0
      );
      CREATE INDEX ON ordergate.backtests (created_at) WHERE state = 'running';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE ordergate.backtests');
  }
}
