import pg from 'pg';

/**
 * A few connections that only orders use, so no report or import can keep the checkout waiting.
 * They bypass TypeORM and pg's promises, whose bookkeeping keeps each batch until a full collection.
 */
export class Pipeline {
  private readonly pool: pg.Pool;

  constructor(config: pg.PoolConfig, max: number) {
    this.pool = new pg.Pool({ ...config, max, idleTimeoutMillis: 60_000 });
    // A lost connection also fails its queries, and is reported through them.
    const ignore = (): void => undefined;
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  }

  /** If `work` fails, its connection is closed, which rolls its transaction back. */
  async use<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const client = await this.pool.connect();
    try {
      const result = await work(new Session(client));
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}

export class Session {
  constructor(private readonly client: pg.PoolClient) {}

  query<Rows>(text: string, values: unknown[] = []): Promise<Rows> {
    return new Promise((resolve, reject) => {
      this.client.query(text, values, (error: Error | null, result) =>
        error ? reject(error) : resolve(result.rows as Rows),
      );
    });
  }

  /** The queries that `start` makes go in one packet, and so cost one round trip. */
  together<Queries extends unknown[]>(
    start: () => [...Queries],
  ): Promise<{ [Index in keyof Queries]: Awaited<Queries[Index]> }> {
    const { stream } = this.client.connection;
    stream.cork();
    try {
      return Promise.all(start());
    } finally {
      stream.uncork();
    }
  }
}
