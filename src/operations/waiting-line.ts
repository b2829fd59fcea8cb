import type { IncomingMessage, ServerResponse } from 'node:http';
import { performance } from 'node:perf_hooks';

// Enough orders in progress to fill every batch, and few enough to leave room for other requests.
const TURNS = 512;
// A long order counts for several. A body that is still longer is left for `Admission` to weigh.
const BYTES_PER_TURN = 2500;
const MOST_TURNS_EACH = 16;
// An order that takes longer waits for something other than us, and need not hold up the line.
const TURN_MS = 1000;
// Unless the process is this busy: then it does wait for us, and more orders would only be refused.
const BUSY = 0.9;
const BUSY_TURN_MS = 4000;

const PATIENCE_MS = 5000;
const MOST_WAITING = 10_000;
const MOST_WAITING_BYTES = 48 * 1024 * 1024;
// Node stops reading a body that nobody takes by about here.
const MOST_BYTES_EACH = 80 * 1024;
const REFUSAL_DELAY_MS = 2000;

const LONGEST_GREETING_MS = 1000;

export interface Visitor {
  request: IncomingMessage;
  response: ServerResponse;
  proceed(): void;
  refuse(): void;
}

interface Place {
  /** What its unread body may take up. */
  bytes: number;
  timer: NodeJS.Timeout;
}

/**
 * Has orders wait their turn before any work is spent on them. A caller who is refused at once
 * may send again at once, and refusing then takes all the time; one who waits costs nothing.
 */
export class WaitingLine {
  private readonly line = new Map<Visitor, Place>();
  private readonly turnedAway = new Set<Visitor>();
  private waitingBytes = 0;
  private turnsInUse = 0;
  private isGreeting = false;
  private hasNewConnection = false;

  join(visitor: Visitor): void {
    if (this.line.size === 0 && this.hasTurn()) return this.giveTurn(visitor);
    if (this.line.size + this.turnedAway.size >= MOST_WAITING) return visitor.refuse();
    const bytes = Math.min(lengthOf(visitor) ?? Infinity, MOST_BYTES_EACH);
    if (this.waitingBytes + bytes > MOST_WAITING_BYTES) return this.refuseLater(visitor);
    const timer = setTimeout(() => this.leave(visitor) && visitor.refuse(), PATIENCE_MS);
    this.line.set(visitor, { bytes, timer });
    this.waitingBytes += bytes;
    visitor.response.once('close', () => this.leave(visitor));
  }

  /**
   * Holds the line while connections keep coming. Node takes one for each round of its event loop,
   * so with long rounds a health check would wait for minutes behind a crowd's connections.
   */
  greetConnection(): void {
    this.hasNewConnection = true;
    if (this.isGreeting) return;
    this.isGreeting = true;
    const until = performance.now() + LONGEST_GREETING_MS;
    const afterRound = (): void => {
      this.isGreeting = this.hasNewConnection && performance.now() < until;
      this.hasNewConnection = false;
      if (this.isGreeting) setImmediate(afterRound);
      else this.advance();
    };
    setImmediate(afterRound);
  }

  private hasTurn(): boolean {
    return this.turnsInUse < TURNS && !this.isGreeting;
  }

  private advance(): void {
    for (const visitor of this.line.keys()) {
      if (!this.hasTurn()) return;
      this.leave(visitor);
      this.giveTurn(visitor);
    }
  }

  private leave(visitor: Visitor): boolean {
    const place = this.line.get(visitor);
    if (!place) return false;
    clearTimeout(place.timer);
    this.waitingBytes -= place.bytes;
    return this.line.delete(visitor);
  }

  private giveTurn(visitor: Visitor): void {
    let turns = Math.min(
      1 + Math.floor((lengthOf(visitor) ?? 0) / BYTES_PER_TURN),
      MOST_TURNS_EACH,
    );
    this.turnsInUse += turns;
    const end = (): void => {
      clearTimeout(timer);
      this.turnsInUse -= turns;
      turns = 0;
      this.advance();
    };
    const { response } = visitor;
    const atStart = performance.eventLoopUtilization();
    let timer = setTimeout(() => {
      const isBusy = performance.eventLoopUtilization(atStart).utilization > BUSY;
      if (isBusy && !response.closed) timer = setTimeout(end, BUSY_TURN_MS - TURN_MS).unref();
      else end();
    }, TURN_MS).unref();
    // An order that is told to try again keeps its turn to the end, which bounds such refusals too.
    response.once('close', () => [429, 503].includes(response.statusCode) || end());
    visitor.proceed();
  }

  /** With no room for its body, that is dropped. The delay keeps the caller from coming straight back. */
  private refuseLater(visitor: Visitor): void {
    visitor.request.resume();
    this.turnedAway.add(visitor);
    setTimeout(() => this.turnedAway.delete(visitor) && visitor.refuse(), REFUSAL_DELAY_MS);
  }
}

function lengthOf({ request }: Visitor): number | undefined {
  const length = request.headers['content-length'];
  return length === undefined ? undefined : Number(length);
}
