import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { Log } from '../observability/log.js';

/** Returns true to be run again at once, as a job that works in batches does after a full one. */
export type Job = (stopping: AbortSignal) => Promise<boolean | void>;

/** Repeats jobs without overlap, outlives their failures, and lets them finish at shutdown. */
@Injectable()
export class BackgroundJobs implements OnModuleDestroy {
  private readonly stopping = new AbortController();
  private readonly loops: Promise<void>[] = [];

  constructor(private readonly log: Log) {}

  every(intervalMs: number, name: string, job: Job): void {
    this.loops.push(this.repeat(intervalMs, name, job));
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
  }

  private async repeat(intervalMs: number, name: string, job: Job): Promise<void> {
    const { signal } = this.stopping;
    let isFailing = false;
    while (!signal.aborted) {
      try {
        const hasMore = await job(signal);
        isFailing = false;
        if (hasMore) continue;
      } catch (error) {
        if (!isFailing)
          this.log.error('A background job failed and is being retried.', error, { job: name });
        isFailing = true;
      }
      await sleep(intervalMs, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }
}
