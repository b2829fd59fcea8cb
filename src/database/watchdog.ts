import pg from 'pg';
import type { Connection } from './connection.js';

const SUSPECT_AFTER_SECONDS = 3;
const GIVE_UP_AFTER_SECONDS = 30;
const QUESTION_TIMEOUT_MS = 4000;

// A server that waits on its client is not at work: what it waits for is not coming.
const IS_AT_WORK = `SELECT FROM pg_stat_activity WHERE usename = session_user AND (state = 'disabled'
  OR state = 'active' AND wait_event_type IS DISTINCT FROM 'Client' AND starts_with(query, $1))`;

interface Watch {
  bytesRead: number;
  /** The second in which the server last sent anything. */
  heardAt: number;
  /** For how many seconds a statement has waited since. */
  waited: number;
  verdict?: 'asked' | 'dead';
}

/**
 * Closes connections that died without a word, which fails their statements. A slow statement is
 * as silent as a dead connection, so the server is asked over a new one which of the two it is.
 */
export class Watchdog {
  private readonly watches = new Map<Connection, Watch>();
  // Seconds are counted, not read off a clock, so a process that was held up blames no connection.
  private second = 0;
  private readonly timer = setInterval(() => this.tick(), 1000).unref();

  constructor(private readonly server: pg.ClientConfig) {}

  watch(connection: Connection): void {
    this.watches.set(connection, { bytesRead: 0, heardAt: this.second, waited: 0 });
    connection.once('end', () => this.watches.delete(connection));
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    this.second++;
    for (const [connection, watch] of this.watches) {
      const { bytesRead } = connection.socket;
      if (bytesRead === watch.bytesRead) continue;
      this.watches.set(connection, { bytesRead, heardAt: this.second, waited: 0 });
    }
    for (const [connection, watch] of this.watches) {
      if (connection.unanswered === 0) continue;
      if (++watch.waited > GIVE_UP_AFTER_SECONDS) close(connection, 'its statement took too long');
      else if (watch.verdict === 'dead') this.closeWithItsLike(connection, watch);
      else if (watch.waited > SUSPECT_AFTER_SECONDS && !watch.verdict)
        void this.judge(connection, watch);
    }
  }

  /** The verdict is carried out a tick later, unless an answer was on its way meanwhile. */
  private async judge({ tag }: Connection, watch: Watch): Promise<void> {
    watch.verdict = 'asked';
    watch.verdict = (await this.mayBeAtWork(tag)) ? undefined : 'dead';
  }

  private async mayBeAtWork(tag: string): Promise<boolean> {
    const client = new pg.Client(this.server).on('error', () => undefined);
    const timer = setTimeout(() => client.connection.stream.destroy(), QUESTION_TIMEOUT_MS);
    try {
      await client.connect();
      return (await client.query(IS_AT_WORK, [tag])).rows.length > 0;
    } catch (error) {
      // A server that has no connection to spare is alive, and says nothing of ours.
      return (error as pg.DatabaseError).code === '53300';
    } finally {
      void client.end().finally(() => clearTimeout(timer));
    }
  }

  /** What cut one connection has likely cut the idle ones, and each would cost a caller as long. */
  private closeWithItsLike(dead: Connection, { waited }: Watch): void {
    close(dead, 'it has gone silent');
    for (const [connection, { heardAt }] of this.watches) {
      const isUnused = connection.unanswered === 0 && connection.getTransactionStatus() === 'I';
      if (isUnused && heardAt <= this.second - waited + 1) close(connection, 'it may be dead');
    }
  }
}

function close({ socket }: Connection, reason: string): void {
  socket.destroy(new Error(`Connection terminated, since ${reason}.`));
}
