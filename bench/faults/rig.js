import { join } from 'node:path';
import { Lives } from './lives.js';
import { Load } from './load.js';
import { startPgBouncer } from './pgbouncer.js';
import { Postgres, urlOf } from './postgres.js';
import { startReceiver } from './receiver.js';
import { Relay } from './relay.js';
import { Replica } from './replica.js';
import { PRODUCTS } from './shop.js';

/** Clients → replicas → (PgBouncer) → relay → PostgreSQL → (standby), all on loopback. */
export class Rig {
  #parts = [];

  constructor(command, folder, seed) {
    Object.assign(this, { command, folder, seed });
  }

  async start({ replicas = 1, isEmbedded, hasLives, ...server }) {
    this.receiver = this.#keep(await startReceiver());
    const database = isEmbedded
      ? {
          DATA_DIR: join(this.folder, 'embedded'),
          SAMPLE_DATA: 'false',
          POSTGRES_BIN: process.env.POSTGRES_BIN,
        }
      : { DATABASE_URL: await this.#startDatabase(server) };
    const settings = { ...database, ...this.receiver.settings };

    this.replicas = Array.from(
      { length: replicas },
      () => new Replica(this.command, this.folder, settings),
    );
    await Promise.all(this.replicas.map((replica) => this.#keep(replica).start()));
    for (const { sku, ...product } of PRODUCTS) {
      await this.replicas[0].call('PUT', `/products/${sku}`, product);
    }
    this.load = this.#keep(new Load(this.replicas, this.seed).start());
    if (hasLives) this.lives = this.#keep(await new Lives(this.replicas, this.seed).start());
  }

  async stop() {
    for (const part of this.#parts.reverse()) await part.stop();
  }

  async #startDatabase({ hasStandby, hasPgBouncer, defaults = [] }) {
    this.postgres = this.#keep(await Postgres.create(join(this.folder, 'postgres')));
    for (const setting of defaults) await this.postgres.query(`ALTER ROLE faults SET ${setting}`);
    if (hasStandby) this.standby = this.#keep(await this.postgres.addSynchronousStandby());
    this.relay = this.#keep(await new Relay(this.postgres.port).start());
    if (!hasPgBouncer) return urlOf(this.relay.port);
    return urlOf(this.#keep(await startPgBouncer(this.folder, this.relay.port)).port);
  }

  #keep(part) {
    this.#parts.push(part);
    return part;
  }
}
