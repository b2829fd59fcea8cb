import { durationMs } from '../../domain/duration.js';
import type { Facts, VelocityLimit } from '../../domain/facts.js';
import { claimOn } from '../claims.js';
import type { Attempt, Confirmation, FactKind, Ledger, Reading, Replaying } from '../fact-kind.js';
import type { FactQuery } from '../fact-query.js';
import { needPayment } from '../payment.js';
import {
  appliesTo,
  AttemptLog,
  depthOf,
  isExceeded,
  nameOf,
  shelvesOf,
  type Mark,
  type Shelf,
} from './attempt-log.js';
import { History } from './history.js';
import { sightingOf, type Sighting } from './sighting.js';

/** For each limit, the latest attempts on those of its shelves that have any. */
type Rows = { id: string; shelf: Shelf; marks: Mark[] }[];

/** A limit, and the attempts that are to be counted against it. */
interface Question {
  limit: VelocityLimit;
  attempts: Sighting[];
}

/** How often an order's keys have been seen. The guess is that each attempt is its key's first. */
export class Velocity implements FactKind {
  private readonly history = new History();

  read(reading: Reading): Partial<Facts> {
    return {
      exceeds: async ({ by, distinct, of, window, max }) => {
        if (reading.keysSettled) await reading.keysSettled();
        const told = { by, distinct, of, window, max, count: 1 };
        if (!appliesTo(told, seen(reading))) return false;
        if (reading.mayGuess === 'nothing') {
          const query = queryOf([{ limit: told, attempts: [seen(reading)] }]);
          const { rows, now } = await reading.inquiry.ask<Rows>(query);
          told.count = logOf(told, rows).count(seen(reading, now));
        }
        reading.recorded.velocity = [...reading.recorded.velocity, told];
        return isExceeded(told, told.count);
      },
    };
  }

  confirm(batch: readonly Attempt[]): Confirmation<Rows> {
    const questions: Question[] = [];
    const locks: string[] = [];
    for (const { reading, recorded } of batch) {
      // Every key, since a later policy may count by any of them.
      const { reference, ...keys } = reading.keys;
      for (const key of Object.values(keys)) if (key !== undefined) locks.push(key);
      if (reference) locks.push(claimOn.reference(reference));
      const attempt = seen(reading);
      for (const limit of recorded.velocity) {
        const question = questions.find((other) => isSame(other.limit, limit));
        if (!question?.attempts.push(attempt)) questions.push({ limit, attempts: [attempt] });
      }
    }
    return {
      locks,
      query: queryOf(questions),
      ledger: ({ rows, now }) =>
        ledgerOf(
          questions.map(({ limit }) => logOf(limit, rows)),
          now,
        ),
    };
  }

  columns({ reading }: Attempt): object {
    const { keys, declined, counted } = seen(reading);
    return {
      ip_key: keys.ip,
      email_key: keys.email,
      card_key: keys.card,
      card_digits_key: keys.cardDigits,
      device_key: keys.device,
      customer_key: keys.customer,
      address_key: keys.address,
      declined,
      counted,
    };
  }

  replay(replaying: Replaying): Partial<Facts> {
    const { past } = replaying;
    return {
      exceeds: (limit) => {
        needPayment(replaying);
        if (!appliesTo(limit, past)) return Promise.resolve(false);
        // Attempts that counted then may have been erased or deleted since. The record has them.
        const then = past.facts.velocity.filter((told) => nameOf(told) === nameOf(limit));
        const counts = [this.history.count(limit, replaying), ...then.map(({ count }) => count)];
        return Promise.resolve(isExceeded(limit, Math.max(...counts)));
      },
    };
  }

  remember(past: Sighting): void {
    this.history.add(past);
  }
}

function seen({ keys, subject, recorded }: Reading, at = 0): Sighting {
  return sightingOf(at, keys, subject.order, recorded);
}

function ledgerOf(logs: AttemptLog[], now: number): Ledger {
  const count = (told: VelocityLimit, attempt: Sighting): number =>
    logs.find(({ limit }) => isSame(limit, told))!.count(attempt);
  return {
    holds: ({ reading, recorded }) => {
      const attempt = seen(reading, now);
      return recorded.velocity.every(
        (told) => isExceeded(told, told.count) === isExceeded(told, count(told, attempt)),
      );
    },
    admit: ({ reading, recorded }) => {
      const attempt = seen(reading, now);
      for (const told of recorded.velocity) told.count = count(told, attempt);
      for (const log of logs) log.add(attempt);
    },
  };
}

function isSame(one: VelocityLimit, other: VelocityLimit): boolean {
  const { by, distinct, of, window, max } = one;
  const isSameCount = by === other.by && distinct === other.distinct && of === other.of;
  return isSameCount && window === other.window && max === other.max;
}

function idOf(limit: VelocityLimit): string {
  return `${nameOf(limit)} ${limit.max}`;
}

function queryOf(asked: Question[]): FactQuery {
  const questions = asked.flatMap(({ limit, attempts }) => {
    const keysByKind: Partial<Record<Shelf[0], string[]>> = {};
    for (const attempt of attempts)
      for (const [kind, key] of shelvesOf(limit, attempt)) (keysByKind[kind] ??= []).push(key);
    return Object.entries(keysByKind).map(([kind, keys]) => ({
      id: idOf(limit),
      kind,
      keys,
      declines: limit.of === 'declines',
      distinct_kind: limit.distinct,
      window_ms: durationMs(limit.window),
      most: limit.max,
      depth: depthOf(limit),
    }));
  });
  return { name: 'read_attempts', questions };
}

function logOf(limit: VelocityLimit, rows: Rows): AttemptLog {
  const [log, own] = [new AttemptLog(limit), idOf(limit)];
  for (const { id, shelf, marks } of rows) if (id === own) log.load(shelf, marks);
  return log;
}
