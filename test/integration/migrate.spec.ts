import pg from 'pg';
import { MIGRATIONS } from '../../migrations/index.js';
import { migrate } from '../../src/database/migrate.js';
import { createDatabase, eventually, sql } from '../support/app.js';

it('gives way to an order that is being written, and deadlocks with none', async () => {
  const connectionString = await createDatabase();
  const later = MIGRATIONS.splice(4);
  await migrate({ connectionString }).finally(() => MIGRATIONS.push(...later));
  const replica = new pg.Client(connectionString);
  await replica.connect();
  await replica.query('BEGIN; SELECT FROM ordergate.products FOR NO KEY UPDATE');

  const migrating = migrate({ connectionString });
  await eventually(async () => {
    const waiting = await sql(
      connectionString,
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'",
    );
    expect(waiting).toHaveLength(1);
  });
  await replica
    .query('LOCK ordergate.orders, ordergate.decisions IN ROW EXCLUSIVE MODE; COMMIT')
    .finally(() => replica.end());

  expect((await migrating).applied).toEqual(later.map(({ name }) => name));
});
