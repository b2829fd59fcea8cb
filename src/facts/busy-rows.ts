import { Problem } from '../domain/problem.js';
import type { Inquiry, LockOptions } from './fact-kind.js';
import type { FactQuery } from './fact-query.js';

const PATIENCE_MS = 4000;

/**
 * The rows of a table that someone keeps locked. Orders that need one wait for it here, before they
 * are judged and with no lock of their own, so that the commit goes on for all the others.
 */
export class BusyRows {
  private readonly busy = new Set<string>();

  constructor(private readonly table: 'products' | 'orders') {}

  /** Asks for the rows with these keys, locked. */
  lock(keys: Iterable<string>, { skipLocked }: LockOptions): FactQuery {
    return { name: `lock_${skipLocked ? 'free_' : ''}${this.table}`, questions: [...keys] };
  }

  /** Notes which of the rows that the commit asked for it did not get. */
  note(asked: Iterable<string>, locked: { has(key: string): boolean }): void {
    for (const key of asked) if (!locked.has(key)) this.busy.add(key);
  }

  has(key: string): boolean {
    return this.busy.has(key);
  }

  async untilFree(keys: string[], inquiry: Inquiry): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    for (;;) {
      const questions = keys.filter((key) => this.busy.has(key));
      if (questions.length === 0) return;
      if (performance.now() > deadline) {
        const detail = 'Something else keeps a row of this order locked. Nothing was stored.';
        throw new Problem('database-unavailable', detail);
      }
      const { rows } = await inquiry.wait<string[]>({ name: `await_${this.table}`, questions });
      const stillBusy = new Set(rows);
      for (const key of questions) if (!stillBusy.has(key)) this.busy.delete(key);
    }
  }
}
