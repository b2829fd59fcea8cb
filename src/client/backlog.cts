import { setTimeout as sleep } from 'node:timers/promises';
import { OutageError } from './errors.cjs';

const CAPACITY = 10_000;
const PAUSE_MS = 1000;

interface Entry {
  send(): Promise<void>;
  /** Told of a failure that repeating would not mend. */
  giveUp(error: Error): void;
}

/** What waits in memory for an outage to end. It is sent in turn, so an edit follows its order. */
export class Backlog {
  private readonly entries: Entry[] = [];
  private sending = Promise.resolve();

  /** False if it is full. */
  add(entry: Entry): boolean {
    if (this.entries.length >= CAPACITY) return false;
    if (this.entries.push(entry) === 1) this.sending = this.sendAll();
    return true;
  }

  emptied(): Promise<void> {
    return this.sending;
  }

  private async sendAll(): Promise<void> {
    for (let entry; (entry = this.entries[0]);) {
      try {
        await entry.send();
      } catch (error) {
        if (error instanceof OutageError) {
          await sleep(PAUSE_MS);
          continue;
        }
        entry.giveUp(error as Error);
      }
      this.entries.shift();
    }
  }
}
