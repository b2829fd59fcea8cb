import { Injectable, type BeforeApplicationShutdown, type OnModuleDestroy } from '@nestjs/common';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

const GIVE_UP_MS = 25_000;
// Time for a busy client's next request to be told "Connection: close", rather than be cut off.
const LINGER_MS = 300;

/** Holds a shutdown until the requests in flight are answered. */
@Injectable()
export class Drain implements OnModuleDestroy, BeforeApplicationShutdown {
  isDraining = false;
  private inFlight = 0;
  private readonly finish = (): void => void this.inFlight--;
  private lastArrival = -Infinity;

  track(response: ServerResponse): void {
    this.inFlight++;
    this.lastArrival = performance.now();
    response.on('close', this.finish);
  }

  onModuleDestroy(): void {
    this.isDraining = true;
  }

  async beforeApplicationShutdown(): Promise<void> {
    const deadline = performance.now() + GIVE_UP_MS;
    const isBusy = (): boolean =>
      this.inFlight > 0 || performance.now() < this.lastArrival + LINGER_MS;
    while (isBusy() && performance.now() < deadline) await sleep(20);
  }
}
