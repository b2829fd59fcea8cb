import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Backtest } from './backtest.entity.js';

// A live order takes several turns of the event loop, and waits this long at each.
const SLICE_MS = 2;

export type Checkpoint = Pick<Backtest, 'report' | 'position'> &
  Partial<Pick<Backtest, 'proposal'>>;

/** One replica's work on a job. */
export interface Run {
  run(signal: AbortSignal): Promise<void>;
  /** It may be taken at any time while `run` is under way. */
  checkpoint(): Checkpoint;
}

/** Gives what long work awaits between its steps: it lets live orders by, and ends on `signal`. */
export function pauser(signal: AbortSignal): () => Promise<void> {
  let sliceEnd = 0;
  return async () => {
    if (performance.now() > sliceEnd) {
      await yieldToOthers();
      sliceEnd = performance.now() + SLICE_MS;
    }
    signal.throwIfAborted();
  };
}
