import { Injectable } from '@nestjs/common';
import { IsNull, Not, type FindOptionsWhere } from 'typeorm';
import { Database } from '../database/database.js';
import { paginate } from '../database/pagination.js';
import { Problem } from '../domain/problem.js';
import { Metrics } from '../observability/metrics.js';
import type { HistoryEntry } from '../orders/order-status.js';
import { Brake } from './brake.js';
import { WebhookEvent } from './webhook-event.entity.js';
import {
  eventTypeOf,
  type EventQueryDto,
  type EventState,
  type RetriedDto,
  type UndeliveredEventDto,
  type UndeliveredEventPageDto,
} from './webhook.dto.js';

const IN_STATE: Record<EventState, FindOptionsWhere<WebhookEvent>> = {
  pending: { dueAt: Not(IsNull()) },
  failed: { dueAt: IsNull() },
};

// Each event's own step, with its items emptied: a page of whole histories has no bound.
const STEPS = `SELECT e.id, jsonb_set((o.history -> e.step)::jsonb, '{items}', '[]', false) AS entry
  FROM ordergate.webhook_events e JOIN ordergate.orders o ON o.id = e.order_id WHERE e.id = ANY ($1)`;

interface Step {
  id: string;
  entry: HistoryEntry | null;
}

/** Shows the events that have not arrived, and has them sent again. */
@Injectable()
export class WebhooksService {
  constructor(
    private readonly database: Database,
    private readonly brake: Brake,
    metrics: Metrics,
  ) {
    const count = (state: EventState) => () =>
      database.manager.countBy(WebhookEvent, IN_STATE[state]);
    metrics.gauge(
      'ordergate_webhook_backlog',
      'Events that wait to be delivered.',
      count('pending'),
    );
    metrics.gauge('ordergate_webhook_failed', 'Events that have been given up.', count('failed'));
  }

  async list({ state, ...page }: EventQueryDto): Promise<UndeliveredEventPageDto> {
    const query = this.database.getRepository(WebhookEvent).createQueryBuilder('e');
    if (state) query.where(IN_STATE[state]);
    const { data, nextCursor } = await paginate(query, ['id'], 'ASC', page, (event) => event);
    const steps = await this.database.query<Step[]>(STEPS, [data.map(({ id }) => id)]);
    const entries = new Map(steps.map(({ id, entry }) => [id, entry]));
    return { data: data.flatMap((event) => toDto(event, entries.get(event.id))), nextCursor };
  }

  async retry(id: string): Promise<RetriedDto> {
    const result = await this.makeDue({ id });
    if (result.retried === 0) throw new Problem('not-found', 'No undelivered event has this id.');
    return result;
  }

  retryFailed(): Promise<RetriedDto> {
    return this.makeDue(IN_STATE.failed);
  }

  /** The three days of retries begin anew. */
  private async makeDue(where: FindOptionsWhere<WebhookEvent>): Promise<RetriedDto> {
    const changes = { dueAt: () => 'now()', firstAttemptAt: () => 'now()' };
    const { affected = 0 } = await this.database.manager.update(WebhookEvent, where, changes);
    this.brake.release();
    return { retried: affected };
  }
}

function toDto(event: WebhookEvent, entry?: HistoryEntry | null): UndeliveredEventDto | [] {
  const { id, orderId, attempts, dueAt: nextAttemptAt, lastError } = event;
  if (!entry) return [];
  const state = nextAttemptAt ? 'pending' : 'failed';
  return {
    id,
    type: eventTypeOf(entry),
    timestamp: entry.at,
    orderId,
    state,
    attempts,
    nextAttemptAt,
    lastError,
  };
}
