import { Injectable } from '@nestjs/common';
import { setImmediate as yieldToOrders } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import { Database } from '../../database/database.js';
import { entryOf, type Findable } from './entry.js';

/** An order's place among the orders: its time, and its id. */
type Place = [createdAt: Date | '-infinity', id: string];

const BATCH = 1000;
const ENTRIES_AT_A_STRETCH = 20;
const START: Place = ['-infinity', '00000000-0000-0000-0000-000000000000'];

const FINDABLE = `SELECT o.id, o.created_at AS "createdAt", o.reference, parts.*
  FROM ordergate.orders o, json_to_record(o.content)
    parts(customer json, "shippingAddress" json, "billingAddress" json)`;

// OFFSET keeps this one look-up for each order. As a join it may read every entry.
const UNLISTED = `NOT EXISTS (SELECT FROM ordergate.search_entries e
  WHERE e.created_at = o.created_at AND e.id = o.id OFFSET 0)`;

/**
 * Gives orders their entries, a batch at a call. Replicas may do so at the same time: a repeat
 * changes nothing, and an entry made of content that has since changed is made again.
 */
@Injectable()
export class EntryStore {
  constructor(private readonly database: Database) {}

  /** Takes a named pass one batch further, up to orders of this age. True if more are waiting. */
  async advance(pass: string, minAge = '0 s'): Promise<boolean> {
    const [last] = await this.database.query<{ created_at: Date; id: string }[]>(
      'SELECT created_at, id FROM ordergate.search_passes WHERE name = $1',
      [pass],
    );
    const after: Place = last ? [last.created_at, last.id] : START;
    const [end] = await this.database.query<{ created_at: Date; id: string; count: number }[]>(
      `SELECT *, CAST(count(*) OVER () AS integer) AS count FROM (
         SELECT created_at, id FROM ordergate.orders
         WHERE (created_at, id) > ($1, $2) AND created_at <= now() - $3::interval
         ORDER BY created_at, id LIMIT ${BATCH}) batch
       ORDER BY created_at DESC, id DESC LIMIT 1`,
      [...after, minAge],
    );
    if (!end) return false;
    const within = '(created_at, id) > ($1, $2) AND (created_at, id) <= ($3, $4)';
    await this.addMissing(`WHERE ${within}`, [...after, end.created_at, end.id]);
    await this.database.query(
      `INSERT INTO ordergate.search_passes AS p VALUES ($1, $2, $3)
       ON CONFLICT (name) DO UPDATE SET created_at = $2, id = $3 WHERE (p.created_at, p.id) < ($2, $3)`,
      [pass, end.created_at, end.id],
    );
    return end.count === BATCH;
  }

  /** For the newest orders, wherever the passes are. */
  addNewest(): Promise<void> {
    return this.addMissing(`ORDER BY created_at DESC, id DESC LIMIT ${BATCH}`, []);
  }

  /** For orders that were revised or erased. True if more are waiting. */
  async renewChanged(): Promise<boolean> {
    const changes = await this.database.query<{ id: string }[]>(
      `SELECT id FROM ordergate.search_changes LIMIT ${BATCH}`,
    );
    if (changes.length === 0) return false;
    return this.database.transaction(async (manager) => {
      // Under its lock an order cannot change again. One that is changing is left for the next call.
      const orders = await manager.query<Findable[]>(
        `${FINDABLE} WHERE o.id = ANY ($1) FOR SHARE OF o SKIP LOCKED`,
        [changes.map(({ id }) => id)],
      );
      await write(manager, orders, REPLACE);
      await manager.query('DELETE FROM ordergate.search_changes WHERE id = ANY ($1)', [
        orders.map(({ id }) => id),
      ]);
      return orders.length === BATCH;
    });
  }

  private async addMissing(which: string, values: unknown[]): Promise<void> {
    const orders = await this.database.query<Findable[]>(
      `${FINDABLE} WHERE o.id = ANY (ARRAY(
         SELECT id FROM (SELECT created_at, id FROM ordergate.orders ${which}) o WHERE ${UNLISTED}))`,
      values,
    );
    await write(this.database.manager, orders, 'NOTHING');
  }
}

const REPLACE = `UPDATE SET (reference, words, email, phones, terms) =
  (excluded.reference, excluded.words, excluded.email, excluded.phones, excluded.terms)`;

/** In one order, so that two writers cannot deadlock. */
async function write(
  manager: EntityManager,
  orders: Findable[],
  onConflict: string,
): Promise<void> {
  if (orders.length === 0) return;
  const entries: string[] = [];
  for (const order of orders) {
    if (entries.push(JSON.stringify(entryOf(order))) % ENTRIES_AT_A_STRETCH === 0)
      await yieldToOrders();
  }
  await manager.query(
    `INSERT INTO ordergate.search_entries
     SELECT * FROM json_populate_recordset(NULL::ordergate.search_entries, $1) ORDER BY created_at, id
     ON CONFLICT (created_at, id) DO ${onConflict}`,
    [`[${entries.join()}]`],
  );
}
