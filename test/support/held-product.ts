import pg from 'pg';
import { eventually, sql } from './app.js';

/** Locks a product's row, so that orders for it stay in flight until `release`. */
export async function holdProduct(databaseUrl, sku) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  await client.query('BEGIN');
  await client.query('SELECT FROM ordergate.products WHERE sku = $1 FOR UPDATE', [sku]);
  const waiters = `SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  return {
    untilAwaited: () =>
      eventually(async () => expect(await sql(databaseUrl, waiters)).not.toHaveLength(0)),
    release: () => client.end(),
  };
}
