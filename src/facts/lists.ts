import type { Facts, ListMatch } from '../domain/facts.js';
import { listKeysOf, type ListKeys } from '../lists/list-keys.js';
import type { Attempt, Confirmation, FactKind, Reading, Replaying } from './fact-kind.js';
import { needPayment } from './payment.js';

/** Entries, by the key or IP address that found them. */
type Rows = (ListMatch & { key: string })[];

/** The block and allow entries that match an order. The guess is that there are none. */
export class Lists implements FactKind {
  read(reading: Reading): Partial<Facts> | Promise<Partial<Facts>> {
    const listed = async (): Promise<ListMatch[]> => {
      if (reading.keysSettled) await reading.keysSettled();
      return reading.recorded.listed;
    };
    if (reading.mayGuess === 'all') {
      reading.guessed.push(this);
      return { listed };
    }
    reading.onNewKeys.push(() => load(reading));
    return load(reading).then(() => ({ listed }));
  }

  confirm(batch: readonly Attempt[]): Confirmation<Rows> | undefined {
    const guessed = batch.filter(({ reading }) => reading.guessed.includes(this));
    if (guessed.length === 0) return undefined;
    const asked = new Map(guessed.map((attempt) => [attempt, keysToAsk(attempt.reading)]));
    return {
      query: { name: 'read_lists', questions: questionsOf([...asked.values()]) },
      ledger: ({ rows }) => ({
        holds: (attempt) =>
          !asked.has(attempt) || matchesOf(asked.get(attempt)!, rows).length === 0,
      }),
    };
  }

  replay(replaying: Replaying): Partial<Facts> {
    return {
      listed: () => {
        needPayment(replaying);
        return Promise.resolve(replaying.past.facts.listed);
      },
    };
  }
}

async function load(reading: Reading): Promise<void> {
  const keys = keysToAsk(reading);
  const query = { name: 'read_lists', questions: questionsOf([keys]) };
  reading.recorded.listed = matchesOf(keys, (await reading.inquiry.ask<Rows>(query)).rows);
}

function keysToAsk({ subject, keys }: Reading): ListKeys {
  return listKeysOf(subject.order, keys);
}

/** An IP address goes under its kind like a key, and is matched against the ranges. */
function questionsOf(asked: ListKeys[]): string[] {
  const questions: string[] = [];
  for (const { exact, ip } of asked) questions.push(...exact, ...(ip ? [`ip:${ip}`] : []));
  return questions;
}

function matchesOf({ exact, ip }: ListKeys, rows: Rows): ListMatch[] {
  return rows
    .filter(({ key }) => key === ip || exact.includes(key))
    .map(({ key, ...match }) => match);
}
