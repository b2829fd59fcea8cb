import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { urlOf } from './postgres.js';
import { freePort, launch, unprivileged, until } from './processes.js';

/** Transaction pooling at its least forgiving: few connections, each wiped after every use. */
export async function startPgBouncer(folder, postgresPort) {
  const port = await freePort();
  const settingsFile = join(folder, 'pgbouncer.ini');
  const settings = [
    '[databases]',
    `postgres = host=127.0.0.1 port=${postgresPort} user=faults`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
    'default_pool_size = 4',
    'server_round_robin = 1',
    'server_reset_query_always = 1',
  ];
  writeFileSync(settingsFile, settings.join('\n'));

  const program = existsSync('/usr/sbin/pgbouncer') ? '/usr/sbin/pgbouncer' : 'pgbouncer';
  const logFile = join(folder, 'pgbouncer.log');
  const bouncer = launch(program, [settingsFile], { ...unprivileged, logFile });
  await until('PgBouncer to start', async () => {
    const client = new pg.Client(urlOf(port));
    await client.connect();
    await client.end();
    return true;
  });
  return { port, stop: () => bouncer.stop('SIGKILL') };
}
