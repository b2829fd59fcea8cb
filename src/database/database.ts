import type { OnApplicationShutdown } from '@nestjs/common';
import type pg from 'pg';
import type { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import type { Log } from '../observability/log.js';
import { connectionOptions } from './connection-options.js';
import {
  defaultDataDir,
  startEmbeddedPostgres,
  type EmbeddedPostgres,
} from './embedded/embedded-postgres.js';
import { findServer } from './find-server.js';
import { migrate } from './migrate.js';
import { OwnDataSource } from './own-typeorm.js';
import { Pipeline } from './pipeline.js';
import { Watchdog } from './watchdog.js';

export type Entities = (new () => object)[];

/**
 * The service's own connection pool. It is a class of its own so that a host application's
 * `DataSource` is never confused with it.
 */
export class Database extends OwnDataSource implements OnApplicationShutdown {
  /** The migrations that this start applied. */
  migrated: string[] = [];
  /** Whether this start created the tables. */
  isNew = false;
  readonly pipeline: Pipeline;
  private readonly watchdog: Watchdog;

  private constructor(
    server: pg.PoolConfig,
    entities: Entities,
    readonly embedded?: EmbeddedPostgres,
  ) {
    const config = { ...server, watchdog: new Watchdog(server) };
    super({ ...connectionOptions(config), entities, poolSize: 7 });
    this.watchdog = config.watchdog;
    // One each for reading facts, counting attempts and committing.
    this.pipeline = new Pipeline(config, 3);
  }

  /** Starts the embedded server unless there is an external one, migrates, and connects. */
  static async open(settings: Settings, entities: Entities, log: Log): Promise<Database> {
    const embedded = settings.databaseUrl ? undefined : await startEmbedded(settings);
    if (embedded && settings.isProduction) warnOfEmbedded(embedded);
    let database: Database | undefined;
    try {
      const { config, warnings } = await findServer(embedded?.url ?? settings.databaseUrl ?? '');
      for (const warning of warnings) log.warn(warning);
      database = new Database(config, entities, embedded);
      ({ applied: database.migrated, isNew: database.isNew } = await migrate(config));
      return await database.initialize();
    } catch (error) {
      await (database ? database.onApplicationShutdown() : embedded?.stop());
      const { message, code } = error as NodeJS.ErrnoException;
      const setting = embedded ? 'DATA_DIR' : 'DATABASE_URL';
      throw new StartupError(`${setting}: the database cannot be used: ${message || code}`);
    }
  }

  async onApplicationShutdown(): Promise<void> {
    if (this.isInitialized) await Promise.all([this.destroy(), this.pipeline.close()]);
    this.watchdog.stop();
    await this.embedded?.stop();
  }
}

function startEmbedded({ dataDir, postgresBin }: Settings): Promise<EmbeddedPostgres> {
  return startEmbeddedPostgres(dataDir ?? defaultDataDir(), postgresBin).catch(
    ({ message }: Error) => {
      throw new StartupError(message);
    },
  );
}

/** Past the log, whose level may hide it: a container loses this folder when it is replaced. */
function warnOfEmbedded({ dataDir }: EmbeddedPostgres): void {
  console.error(
    `WARNING: Ordergate has no DATABASE_URL in production, so it keeps the orders in ${dataDir} on this machine. ` +
      'They are lost with that folder, and no other replica sees them.',
  );
}
