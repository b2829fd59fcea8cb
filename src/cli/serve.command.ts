import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { setFlagsFromString } from 'node:v8';
import { readEnvironment } from '../config/environment.js';
import { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import { Database } from '../database/database.js';
import type { EmbeddedPostgres } from '../database/embedded/embedded-postgres.js';
import { assertProtected } from '../http/loopback.js';
import { Metrics } from '../observability/metrics.js';
import { APPLICATION_OPTIONS, createAdapter, setUpServer } from '../operations/http-server.js';
import { OrdergateModule } from '../ordergate.module.js';
import { EXAMPLE_ORDERS } from '../orders/example-orders.js';

// Room for a flash sale's connections to wait; the kernel lowers it to its own limit.
const BACKLOG = 4096;

export async function serve(): Promise<void> {
  // V8 would take orders that wait for their batch to be long-lived, and collect them the slow way.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Orders that wait their turn do grow old, and V8 would let such garbage quadruple the heap.
  setFlagsFromString('--heap-growing-percent=50');
  const values = readEnvironment();
  const settings = new Settings(values);
  assertProtected(settings, settings.host);

  const module = OrdergateModule.forRoot({ settings: values });
  const app = await NestFactory.create<NestFastifyApplication>(
    module,
    createAdapter(),
    APPLICATION_OPTIONS,
  );
  try {
    setUpServer(app);
    app.get(Metrics).watchProcess();
    await app.init();
    await listen(app, settings);
  } catch (error) {
    await app.close();
    throw error;
  }
  // Not Nest's own hooks, which end the process by the signal and so with a failing status.
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => void app.close().then(() => process.exit(0)));
  }
  console.log(startMessage(await app.getUrl(), settings, app.get(Database)));
}

async function listen(app: NestFastifyApplication, { host, port }: Settings): Promise<void> {
  try {
    await app.listen({ host, port, backlog: BACKLOG });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new StartupError(`PORT ${port} is in use. Set another.`);
    throw new StartupError(`HOST ${host} and PORT ${port} cannot be listened on: ${message}`);
  }
}

function startMessage(url: string, { apiKeys }: Settings, { embedded }: Database): string {
  const key = apiKeys.length > 0 ? ' -H "Authorization: Bearer $SECRET"' : '';
  const order = JSON.stringify(EXAMPLE_ORDERS.accepted.value);
  return `Ordergate is listening on ${url}
  Console:      ${url}/console
  API explorer: ${url}/docs
  Database:     ${embedded ? describeEmbedded(embedded) : 'DATABASE_URL'}
Place an order:
  curl ${url}/orders${key} -H 'Content-Type: application/json' -d '${order}'`;
}

function describeEmbedded({ dataDir, programs }: EmbeddedPostgres): string {
  return `embedded PostgreSQL in ${dataDir}
  PostgreSQL:   ${programs.version} from ${programs.folder} (${programs.source})`;
}
