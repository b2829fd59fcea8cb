import type { IncomingMessage, ServerResponse } from 'node:http';
import { performance } from 'node:perf_hooks';

// Enough orders in progress to fill every batch, and few enough to leave room for other requests.
const TURNS = 512;
const TURNS_IN_A_ROUND = 3;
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
  visitor: Visitor;
  /** What its unread body may take up. */
  bytes: number;
  timer: NodeJS.Timeout;
  hangUp: () => void;
}

/**
 * Has orders wait their turn before any work is spent on them. A caller who is refused at once
 * may send again at once, and refusing then takes all the time; one who waits costs nothing.
 */
export class WaitingLine {
  // Not a Map, whose discarded tables would keep every visitor until a full collection.
  private readonly line: Place[] = [];
  private readonly turnedAway = new Set<Visitor>();
  private waitingBytes = 0;
  private turnsInUse = 0;
  private turnsInRound = 0;
  private isGreeting = false;
  private hasNewConnection = false;

  join(visitor: Visitor): void {
    if (this.line.length === 0 && this.hasTurn()) return this.giveTurn(visitor);
    if (this.line.length + this.turnedAway.size >= MOST_WAITING) return visitor.refuse();
    const bytes = Math.min(lengthOf(visitor) ?? Infinity, MOST_BYTES_EACH);
    if (this.waitingBytes + bytes > MOST_WAITING_BYTES) return this.refuseLater(visitor);
    const hangUp = (): void => this.leave(place);
    const timer = setTimeout(() => {
      this.leave(place);
      visitor.refuse();
    }, PATIENCE_MS);
    const place: Place = { visitor, bytes, timer, hangUp };
    this.line.push(place);
    this.waitingBytes += bytes;
    visitor.response.on('close', hangUp);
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
    return this.turnsInUse < TURNS && !this.isGreeting && this.hasRoomInRound();
  }

  /** Short rounds of the event loop see the database's answers soon, so that it is kept busy. */
  private hasRoomInRound(): boolean {
    return this.turnsInRound < Math.max(TURNS_IN_A_ROUND, this.line.length / 8);
  }

  private readonly startRound = (): void => {
    this.turnsInRound = 0;
    this.advance();
  };

  private advance(): void {
    while (this.line[0] && this.hasTurn()) {
      const { visitor } = this.line[0];
      this.leave(this.line[0]);
      this.giveTurn(visitor);
    }
  }

  private leave(place: Place): void {
    this.line.splice(this.line.indexOf(place), 1);
    this.waitingBytes -= place.bytes;
    clearTimeout(place.timer);
    place.visitor.response.off('close', place.hangUp);
  }

  private giveTurn(visitor: Visitor): void {
    let turns = Math.min(
      1 + Math.floor((lengthOf(visitor) ?? 0) / BYTES_PER_TURN),
      MOST_TURNS_EACH,
    );
    this.turnsInUse += turns;
    if (this.turnsInRound++ === 0) setImmediate(this.startRound);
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
