import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** The network between the service and PostgreSQL: it can be cut, and pointed at another server. */
export class Relay {
  #server = createServer({ noDelay: true }, (client) => this.#carry(client));
  #nextCut;
  #era = 0;
  cuts = 0;

  constructor(targetPort) {
    this.targetPort = targetPort;
  }

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.port = this.#server.address().port;
    return this;
  }

  /** Loses the next `'request'` to commit orders, or else its `'answer'`, with the connection. */
  cutNextCommit(lost) {
    this.#nextCut = lost;
  }

  /** Lets the open connections go dead without a word to either end. New ones work. */
  silence() {
    this.#era++;
  }

  stop() {
    this.#server.close();
  }

  #carry(client) {
    const server = connect({ port: this.targetPort, host: '127.0.0.1', noDelay: true });
    let isWritingOrders = false;
    let lost;
    const era = this.#era;
    const isSilent = () => era !== this.#era;
    const cut = () => {
      this.cuts++;
      client.resetAndDestroy();
    };

    client.on('data', (bytes) => {
      if (isSilent()) return;
      isWritingOrders ||= bytes.includes('ordergate.write_');
      if (isWritingOrders && bytes.includes('COMMIT')) {
        [lost, this.#nextCut, isWritingOrders] = [this.#nextCut, undefined, false];
      }
      if (lost === 'request') cut();
      else server.write(bytes);
    });
    server.on('data', (bytes) => {
      if (isSilent()) return;
      if (lost !== 'answer') client.write(bytes);
      else if (bytes.includes('COMMIT')) cut();
    });
    client.on('error', () => {}).on('close', () => isSilent() || server.destroy());
    server.on('error', () => {}).on('close', () => isSilent() || client.destroySoon());
  }
}
