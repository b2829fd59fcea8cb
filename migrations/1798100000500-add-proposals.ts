import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddProposals1798100000500 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE ordergate.backtests
        ADD review_rate float8,
        ADD proposal json,
        DROP CONSTRAINT backtests_state_check,
        ADD CONSTRAINT backtests_state_check
          CHECK (state IN ('running', 'proposing', 'done', 'failed'));
      CREATE INDEX backtests_proposing ON ordergate.backtests (created_at) WHERE state = 'proposing';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM ordergate.backtests WHERE review_rate IS NOT NULL;
      DROP INDEX ordergate.backtests_proposing;
      ALTER TABLE ordergate.backtests
        DROP review_rate,
        DROP proposal,
        DROP CONSTRAINT backtests_state_check,
        ADD CONSTRAINT backtests_state_check CHECK (state IN ('running', 'done', 'failed'));
    `);
  }
}
