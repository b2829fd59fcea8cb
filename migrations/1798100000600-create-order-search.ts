import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The index starts empty and is filled in the background, so this takes no time. */
export class CreateOrderSearch1798100000600 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE ordergate.search_entries (
        created_at timestamptz(3) NOT NULL,
        id uuid NOT NULL,
        reference text NOT NULL,
        words text NOT NULL,
        email text NOT NULL,
        phones text NOT NULL,
        terms integer[] NOT NULL,
        PRIMARY KEY (created_at, id)
      );
      -- Every search reads the whole pending list, so it is kept short.
      CREATE INDEX ON ordergate.search_entries USING gin (terms) WITH (gin_pending_list_limit = 1024);

      -- How far each pass over the orders has come.
      CREATE TABLE ordergate.search_passes (
        name text PRIMARY KEY,
        created_at timestamptz(3) NOT NULL,
        id uuid NOT NULL
      );

      -- Orders that were revised or erased, and need a new entry.
      CREATE TABLE ordergate.search_changes (id uuid PRIMARY KEY);

      -- A trigger, so that what is erased leaves in the same transaction, whichever version erases it.
      CREATE FUNCTION ordergate.forget_search_entry() RETURNS trigger LANGUAGE plpgsql
      SET enable_seqscan = off AS $$
      BEGIN
        DELETE FROM ordergate.search_entries WHERE created_at = OLD.created_at AND id = OLD.id;
        INSERT INTO ordergate.search_changes VALUES (OLD.id) ON CONFLICT DO NOTHING;
        RETURN NULL;
      END $$;
      CREATE TRIGGER forget_search_entry AFTER UPDATE OF content ON ordergate.orders
        FOR EACH ROW WHEN (OLD.content::text <> NEW.content::text)
        EXECUTE FUNCTION ordergate.forget_search_entry();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION ordergate.forget_search_entry CASCADE;
      DROP TABLE ordergate.search_changes, ordergate.search_passes, ordergate.search_entries;
    `);
  }
}
