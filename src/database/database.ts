import type { OnApplicationShutdown } from '@nestjs/common';
import { DataSource, type MixedList } from 'typeorm';
import type { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import { CLIENT_OPTIONS, connectionOptions, QUERY_TIMEOUT_MS } from './connection-options.js';
import {
  defaultDataDir,
  startEmbeddedPostgres,
  type EmbeddedPostgres,
} from './embedded/embedded-postgres.js';
import { migrate } from './migrate.js';
import { Pipeline } from './pipeline.js';

export type Entities = MixedList<new () => object>;

/**
 * The service's own connection pool. It is a class of its own so that a host application's
 * `DataSource` is never confused with it.
 */
export class Database extends DataSource implements OnApplicationShutdown {
  /** The migrations that this start applied. */
  migrated: string[] = [];
  /** Whether this start created the tables. */
  isNew = false;
  readonly pipeline: Pipeline;

  private constructor(
    readonly url: string,
    entities: Entities,
    readonly embedded?: EmbeddedPostgres,
  ) {
    super({
      ...connectionOptions(url),
      entities,
      poolSize: 7,
      // The time-out is the client's, since PgBouncer refuses `statement_timeout` at connection.
      // In pipeline mode it also closes the stuck connection.
      extra: { ...CLIENT_OPTIONS, query_timeout: QUERY_TIMEOUT_MS },
    });
    // One each for reading facts, counting attempts and committing.
    this.pipeline = new Pipeline(url, 3);
  }

  /** Starts the embedded server unless there is an external one, migrates, and connects. */
  static async open(
    { databaseUrl, dataDir, postgresBin }: Settings,
    entities: Entities,
  ): Promise<Database> {
    if (databaseUrl) return new Database(databaseUrl, entities).connectMigrated('DATABASE_URL');
    dataDir ??= defaultDataDir();
    const server = await startEmbeddedPostgres(dataDir, postgresBin).catch(({ message }: Error) => {
      throw new StartupError(message);
    });
    return new Database(server.url, entities, server).connectMigrated('DATA_DIR');
  }

  async onApplicationShutdown(): Promise<void> {
    if (this.isInitialized) await Promise.all([this.destroy(), this.pipeline.close()]);
    await this.embedded?.stop();
  }

  private async connectMigrated(setting: string): Promise<this> {
    try {
      ({ applied: this.migrated, isNew: this.isNew } = await migrate(this.url));
      return await this.initialize();
    } catch (error) {
      await this.onApplicationShutdown();
      const { message, code } = error as NodeJS.ErrnoException;
      throw new StartupError(`${setting}: the database cannot be used: ${message || code}`);
    }
  }
}
