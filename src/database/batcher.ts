import { isDatabaseAway } from './database-errors.js';

interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Sends requests that arrive together to the database together. There is no timer: whatever is
 * waiting goes as soon as the last batch is done, so a request that comes alone never waits.
 */
export class Batcher<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private isRunning = false;

  /** `work` gives one result for each item, in their order. */
  constructor(
    private readonly work: (items: Item[]) => Promise<Result[]>,
    private readonly maxBatch: number,
  ) {}

  add(item: Item): Promise<Result> {
    if (!this.isRunning) {
      this.isRunning = true;
      setImmediate(() => void this.drain());
    }
    return new Promise((resolve, reject) => this.waiting.push({ item, resolve, reject }));
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) await this.run(this.waiting.splice(0, this.maxBatch));
    this.isRunning = false;
  }

  private async run(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.work(batch.map(({ item }) => item));
      const deliver = (): void => results.forEach((result, index) => batch[index]?.resolve(result));
      // The next batch leaves first, so that the database works while these are answered.
      if (this.waiting.length > 0) setImmediate(deliver);
      else deliver();
    } catch (error) {
      if (isDatabaseAway(error)) {
        // Those still waiting would each sit out the same time-out in turn.
        for (const request of [...batch, ...this.waiting.splice(0)]) request.reject(error);
      } else if (batch.length === 1) {
        batch[0]?.reject(error);
      } else {
        // One of them is at fault, and must fail alone.
        const half = batch.length >> 1;
        await this.run(batch.slice(0, half));
        await this.run(batch.slice(half));
      }
    }
  }
}
