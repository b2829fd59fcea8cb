import { setTimeout as sleep } from 'node:timers/promises';
import {
  Injectable,
  type BeforeApplicationShutdown,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import { In } from 'typeorm';
import { Settings, type Endpoint } from '../config/settings.js';
import { BackgroundJobs } from '../database/background-jobs.js';
import { Database } from '../database/database.js';
import { Log } from '../observability/log.js';
import { OrderRecord } from '../orders/order.entity.js';
import { Brake } from './brake.js';
import { Outbox, type Delivery } from './outbox.js';
import { send } from './send.js';

const MAX_IN_FLIGHT = 64;
const POLL_MS = 250;

/** Carries events from the outbox to the receiver, many at a time and apart from any request. */
@Injectable()
export class Dispatcher implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly inFlight = new Map<AbortController, Promise<void>>();
  private readonly ended: Delivery[] = [];
  private isStarting = true;
  private isRefused = false;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly brake: Brake,
    private readonly jobs: BackgroundJobs,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    const receiver = this.settings.webhook;
    if (receiver) this.jobs.every(POLL_MS, 'webhooks', () => this.round(receiver));
  }

  /** By now the rounds have stopped, and the database is still open. */
  async beforeApplicationShutdown(): Promise<void> {
    for (const abort of this.inFlight.keys()) abort.abort(new Error('The service was stopped.'));
    await this.allEnded();
    await this.settle().catch(() => undefined);
  }

  private async round(receiver: Endpoint): Promise<boolean> {
    // A restart is often the mend, such as a corrected URL, so nothing waits out its back-off.
    this.isStarting &&= await this.outbox.hasten();
    const room = MAX_IN_FLIGHT - this.inFlight.size;
    const started = await this.start(receiver, room);
    if (this.inFlight.size > 0) await Promise.race([this.allEnded(), sleep(POLL_MS)]);
    const delivered = await this.settle();
    // Only success earns another round at once, so a dead receiver costs a few queries a second.
    return started === room && delivered > 0;
  }

  private async start(receiver: Endpoint, limit: number): Promise<number> {
    const events = limit > 0 && !this.brake.isOn ? await this.outbox.claim(limit) : [];
    if (events.length === 0) return 0;
    const id = In(events.map(({ orderId }) => orderId));
    const orders = await this.database.manager.findBy(OrderRecord, { id });
    for (const event of events) {
      const abort = new AbortController();
      const order = orders.find(({ id }) => id === event.orderId);
      const attempt = send(receiver, event, order, abort).then((delivery) => {
        this.inFlight.delete(abort);
        this.brake.heed(delivery);
        this.ended.push(delivery);
      });
      this.inFlight.set(abort, attempt);
    }
    return events.length;
  }

  /** If this write fails, the leases run out and the events are sent again. */
  private async settle(): Promise<number> {
    const deliveries = this.ended.splice(0);
    if (deliveries.length === 0) return 0;
    await this.outbox.settle(deliveries);
    const delivered = deliveries.filter(({ error }) => error === undefined).length;
    if (deliveries.some(({ isGone }) => isGone)) {
      this.log.warn(
        'The receiver answered 410, so webhooks wait for a retry request or a restart.',
      );
    } else if (delivered === 0 && !this.isRefused) {
      this.log.error(
        'Webhooks are not being delivered, and will be retried.',
        deliveries[0]?.error,
      );
    }
    this.isRefused = delivered === 0;
    return delivered;
  }

  private allEnded(): Promise<unknown> {
    return Promise.all(this.inFlight.values());
  }
}
