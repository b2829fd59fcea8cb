import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Every column is empty for an order that is simply placed, which is so in none of these indexes. */
export class AddOrderLife1798100000090 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE ordergate.orders
        ADD payment_status text,
        ADD expires_at timestamptz(3),
        ADD superseded json,
        ADD former_keys text[];
      CREATE INDEX ON ordergate.orders (expires_at) WHERE expires_at IS NOT NULL;
      CREATE INDEX ON ordergate.orders USING gin (former_keys) WHERE former_keys IS NOT NULL;

      ALTER TABLE ordergate.decisions
        ADD occasion text,
        ADD step integer,
        ADD declined boolean,
        ADD counted text[],
        ADD card_digits_key text COLLATE "C";
      CREATE INDEX ON ordergate.decisions (order_id) WHERE occasion IS NOT NULL;
      CREATE INDEX ON ordergate.decisions (reference, created_at) WHERE declined;
      CREATE INDEX ON ordergate.decisions (ip_key, created_at) WHERE declined;
      CREATE INDEX ON ordergate.decisions (card_digits_key, created_at)
        WHERE card_digits_key IS NOT NULL;
      -- The first decision of an order is found through that order.
      DROP INDEX ordergate.decisions_reference_idx;
      CREATE INDEX decisions_reference_idx ON ordergate.decisions (reference, created_at)
        WHERE reference IS NOT NULL AND (order_id IS NULL OR occasion IS NOT NULL);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE ordergate.orders
        DROP payment_status, DROP expires_at, DROP superseded, DROP former_keys;
      ALTER TABLE ordergate.decisions
        DROP occasion, DROP step, DROP declined, DROP counted, DROP card_digits_key;
      CREATE INDEX decisions_reference_idx ON ordergate.decisions (reference)
        WHERE reference IS NOT NULL AND order_id IS NULL;
    `);
  }
}
