import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import pg from 'pg';

const OPENS = /^\s*(BEGIN|START TRANSACTION)\b/i;
const CLOSES = /^\s*(COMMIT|ROLLBACK)\s*;?\s*$/i;

// A level that the statement names itself comes after this one, and wins.
const BEGIN = 'BEGIN ISOLATION LEVEL READ COMMITTED';
// The time-out frees the locks of a replica that is frozen or cut off.
const SETTINGS = "SET LOCAL DateStyle = ISO; SET LOCAL idle_in_transaction_session_timeout = '10s'";

type Callback = (error: Error | null, result: pg.QueryResult) => void;

export interface ConnectionConfig extends pg.PoolConfig {
  watchdog?: { watch(connection: Connection): void };
}

/**
 * A connection that does not depend on the server's defaults. Behind PgBouncer only a transaction
 * keeps a setting, so each transaction makes its own, and a lone statement is given a transaction.
 * That goes in the statement's packet, and costs no round trip.
 */
export class Connection extends pg.Client {
  /** Starts each statement, by which the server's list of activity tells this connection's. */
  readonly tag = `/* ${randomBytes(6).toString('hex')} */`;
  /** How many statements wait for their answers. */
  unanswered = 0;
  private isInTransaction = false;

  constructor(config?: ConnectionConfig) {
    super(config);
    this.once('connect', () => config?.watchdog?.watch(this));
  }

  get socket(): Socket {
    return this.connection.stream as Socket;
  }

  /** Of pg's many forms, it takes text and values, with a callback or else for a promise. */
  override query<Returned>(text: unknown, values?: unknown, callback?: unknown): Returned {
    const run = (done: Callback): void => this.run(text as string, values as unknown[], done);
    if (callback) return run(callback as Callback) as Returned;
    return new Promise((resolve, reject) =>
      run((error, result) => (error ? reject(error) : resolve(result))),
    ) as Returned;
  }

  private run(text: string, values: unknown[], done: Callback): void {
    if (OPENS.test(text)) {
      this.isInTransaction = true;
      return this.send(`${text.replace(OPENS, BEGIN)}; ${SETTINGS}`, values, done);
    }
    if (!this.isInTransaction) return this.runAlone(text, values, done);
    if (CLOSES.test(text)) this.isInTransaction = false;
    this.send(text, values, done);
  }

  private runAlone(text: string, values: unknown[], done: Callback): void {
    let failure: Error | null = null;
    let answer: pg.QueryResult;
    this.socket.cork();
    this.send(`${BEGIN}; ${SETTINGS}`, [], (error) => (failure ??= error));
    this.send(text, values, (error, result) => {
      failure ??= error;
      answer = result;
    });
    // After a failure, PostgreSQL takes this for a rollback.
    this.send('COMMIT', [], (error) => done(failure ?? error, answer));
    this.socket.uncork();
  }

  private send(text: string, values: unknown[], done: Callback): void {
    let isAnswered = false;
    this.unanswered++;
    super.query(`${this.tag} ${text}`, values, (error: Error | null, result) => {
      // pg calls back a second time after a value that it could not send.
      if (isAnswered) return;
      isAnswered = true;
      this.unanswered--;
      done(error, result);
    });
  }
}
