import { durationMs } from '../../domain/duration.js';
import type { Facts, VelocityLimit } from '../../domain/facts.js';
import type { Attempt, Confirmation, FactKind, Reading, Replaying } from '../fact-kind.js';
import { needPayment } from '../payment.js';
import {
  appliesTo,
  AttemptLog,
  depthOf,
  isExceeded,
  nameOf,
  type Mark,
  type Sighting,
} from './attempt-log.js';
import { History } from './history.js';

/** The latest attempts of each key that has any. */
type Rows = { id: string; key: string; marks: Mark[] }[];

const idOf = (limit: VelocityLimit): string => `${nameOf(limit)} ${limit.max}`;

/** How often an order's keys have been seen. The guess is that each attempt is its key's first. */
export class Velocity implements FactKind {
  private readonly history = new History();

  read(reading: Reading): Partial<Facts> {
    return {
      exceeds: async ({ by, distinct, window, max }) => {
        if (reading.keysSettled) await reading.keysSettled();
        const told = { by, distinct, window, max, count: 1 };
        if (!appliesTo(told, reading.keys)) return false;
        if (reading.mayGuess === 'nothing') told.count = await count(told, reading);
        reading.recorded.velocity = [...reading.recorded.velocity, told];
        return isExceeded(told, told.count);
      },
    };
  }

  confirm(batch: readonly Attempt[]): Confirmation<Rows> {
    const asked = new Map<string, { limit: VelocityLimit; keys: string[] }>();
    const locks: string[] = [];
    for (const { reading, recorded } of batch) {
      // Every key, since a later policy may count by any of them.
      for (const key of Object.values(reading.keys)) if (key !== undefined) locks.push(key);
      for (const limit of recorded.velocity) {
        const [id, key] = [idOf(limit), reading.keys[limit.by]!];
        if (!asked.get(id)?.keys.push(key)) asked.set(id, { limit, keys: [key] });
      }
    }
    const questions = [...asked.values()].map(({ limit, keys }) => questionOf(limit, keys));
    return {
      locks,
      query: { name: 'read_attempts', questions },
      ledger: ({ rows, now }) => {
        const logs = new Map([...asked].map(([id, { limit }]) => [id, logOf(limit, rows)]));
        let counted: Attempt['recorded']['velocity'] = [];
        return {
          holds: ({ reading: { keys }, recorded: { velocity } }) => {
            const attempt = { at: now, keys };
            counted = velocity.map((told) => ({
              ...told,
              count: logs.get(idOf(told))!.count(attempt),
            }));
            return velocity.every(
              (told, at) => isExceeded(told, told.count) === isExceeded(told, counted[at]!.count),
            );
          },
          admit: ({ reading: { keys }, recorded }) => {
            recorded.velocity = counted;
            for (const log of logs.values()) log.add({ at: now, keys });
          },
        };
      },
    };
  }

  columns({ reading: { keys } }: Attempt): object {
    return {
      ip_key: keys.ip,
      email_key: keys.email,
      card_key: keys.card,
      device_key: keys.device,
      customer_key: keys.customer,
      address_key: keys.address,
    };
  }

  replay(replaying: Replaying): Partial<Facts> {
    const { keys, facts } = replaying.past;
    return {
      exceeds: (limit) => {
        needPayment(replaying);
        if (!appliesTo(limit, keys)) return Promise.resolve(false);
        // Attempts that counted then may have been erased or deleted since. The record has them.
        const then = facts.velocity.filter((told) => nameOf(told) === nameOf(limit));
        const counts = [this.history.count(limit, replaying), ...then.map(({ count }) => count)];
        return Promise.resolve(isExceeded(limit, Math.max(...counts)));
      },
    };
  }

  remember(past: Sighting): void {
    this.history.add(past);
  }
}

async function count(limit: VelocityLimit, { keys, inquiry }: Reading): Promise<number> {
  const questions = [questionOf(limit, [keys[limit.by]!])];
  const { rows, now } = await inquiry.ask<Rows>({ name: 'read_attempts', questions });
  return logOf(limit, rows).count({ at: now, keys });
}

function questionOf(limit: VelocityLimit, keys: string[]): object {
  const { by: kind, distinct: counted, window, max: most } = limit;
  const [id, depth] = [idOf(limit), depthOf(limit)];
  return { id, kind, counted, window_ms: durationMs(window), most, depth, keys };
}

function logOf(limit: VelocityLimit, rows: Rows): AttemptLog {
  const own = rows.filter(({ id }) => id === idOf(limit));
  return new AttemptLog(limit, new Map(own.map(({ key, marks }) => [key, marks])));
}
