import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { freePort, launch, until } from './processes.js';

const SECRET = randomBytes(24).toString('hex');
const ANSWER_WITHIN_MS = 45_000;

/** One process of the real command. It keeps its port across restarts. */
export class Replica {
  constructor(command, folder, settings) {
    Object.assign(this, { command, folder, settings });
  }

  async start() {
    this.port ??= await freePort();
    this.process = launch(process.execPath, [this.command], {
      cwd: this.folder,
      logFile: join(this.folder, `replica-${this.port}.log`),
      env: { ...this.settings, PORT: this.port, API_KEYS: `faults:admin:${SECRET}` },
    });
    await until('the service to be ready', () => this.isReady());
    return this;
  }

  async isReady() {
    return (await this.send('GET', '/health/ready')).status === 200;
  }

  stop(signal = 'SIGKILL') {
    return this.process?.stop(signal);
  }

  async send(method, path, body, headers) {
    const answer = await fetch(`http://127.0.0.1:${this.port}${path}`, {
      method,
      headers: {
        authorization: `Bearer ${SECRET}`,
        ...(body && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
    });
    return { status: answer.status, headers: answer.headers, body: await answer.json() };
  }

  /** Like `send`, for a request that must succeed. Resolves with the body. */
  async call(method, path, body) {
    const answer = await this.send(method, path, body);
    if (answer.status < 300) return answer.body;
    throw new Error(`${method} ${path} gave ${answer.status}: ${JSON.stringify(answer.body)}`);
  }

  async list(path) {
    const items = [];
    for (let query = 'limit=500'; query;) {
      const { data, nextCursor } = await this.call('GET', `${path}?${query}`);
      items.push(...data);
      query = nextCursor && `limit=500&cursor=${nextCursor}`;
    }
    return items;
  }
}
