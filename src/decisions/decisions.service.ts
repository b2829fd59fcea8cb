import { Injectable } from '@nestjs/common';
import { IsNull, Raw, type FindOptionsWhere, type SelectQueryBuilder } from 'typeorm';
import { Database } from '../database/database.js';
import { paginate } from '../database/pagination.js';
import { createdWithin } from '../database/period.js';
import { durationMs } from '../domain/duration.js';
import { isId } from '../domain/id.js';
import { cardKey, emailKey, ipKey } from '../domain/order-keys.js';
import { Problem } from '../domain/problem.js';
import { OUTCOMES } from '../domain/verdict.js';
import { periodOf } from '../http/period.dto.js';
import type {
  DecisionPageDto,
  DecisionQueryDto,
  DecisionStatsDto,
  RecordedDecisionDto,
  StatsQueryDto,
} from './decision.dto.js';
import { DecisionRecord, recordedKeys, type Label } from './decision.entity.js';

const DEFAULT_SPANS = { minute: '48m', hour: '48h', day: '48d' };
const MAX_BUCKETS = 2000;
const TOP_CODES = 20;

const IS_OF_ORDER = `(d.id = (SELECT decision_id FROM ordergate.orders WHERE id = :orderId)
  OR (d.orderId = :orderId AND d.occasion IS NOT NULL))`;

/** Reads and labels the record of attempts. Only the order commit adds to it. */
@Injectable()
export class DecisionsService {
  constructor(private readonly database: Database) {}

  async find(id: string): Promise<RecordedDecisionDto> {
    const record = await this.database.manager.findOneBy(DecisionRecord, { id });
    if (!record) throw new Problem('not-found', 'No recorded decision has this id.');
    const decision = toDto(record);
    await this.addOrderStatuses([decision]);
    return decision;
  }

  async list(filters: DecisionQueryDto): Promise<DecisionPageDto> {
    const { outcome, code, label, search, orderId } = filters;
    const query = createdWithin(this.query(), periodOf(filters));
    if (outcome) query.andWhere({ outcome });
    if (label) query.andWhere({ label });
    if (code) query.andWhere('d.codes @> :codes', { codes: [code] });
    if (search) query.andWhere(anyKeyIs(search.trim()));
    if (orderId?.trim()) query.andWhere(IS_OF_ORDER, { orderId: orderId.trim() });
    const page = await paginate(query, ['createdAt', 'seq'], 'DESC', filters, toDto);
    await this.addOrderStatuses(page.data);
    return page;
  }

  async label(id: string, label: Label | null): Promise<RecordedDecisionDto> {
    await this.database.manager.update(DecisionRecord, { id }, { label });
    return this.find(id);
  }

  async stats({ interval = 'hour', ...given }: StatsQueryDto): Promise<DecisionStatsDto> {
    const period = periodOf(given);
    period.from ??= new Date(
      (period.to?.getTime() ?? Date.now()) - durationMs(DEFAULT_SPANS[interval]),
    );
    const outcomes = createdWithin(this.query(), period)
      .select("date_trunc(:interval, d.createdAt, 'UTC')", 'start')
      .setParameters({ interval })
      .groupBy('start')
      .orderBy('start', 'DESC')
      .limit(MAX_BUCKETS);
    for (const outcome of OUTCOMES) {
      outcomes.addSelect(
        `CAST(count(*) FILTER (WHERE d.outcome = '${outcome}') AS integer)`,
        outcome,
      );
    }
    const codes = createdWithin(this.query(), period)
      .select('unnest(d.codes)', 'code')
      .addSelect('CAST(count(*) AS integer)', 'count')
      .andWhere('d.codes IS NOT NULL')
      .groupBy('code')
      .orderBy({ count: 'DESC', code: 'ASC' })
      .limit(TOP_CODES);
    return {
      outcomes: (await outcomes.getRawMany<DecisionStatsDto['outcomes'][number]>()).reverse(),
      codes: await codes.getRawMany<DecisionStatsDto['codes'][number]>(),
    };
  }

  private async addOrderStatuses(decisions: RecordedDecisionDto[]): Promise<void> {
    const orders = await this.database.query<{ id: string; status: string; paid: string | null }[]>(
      'SELECT id, status, payment_status AS paid FROM ordergate.orders WHERE id = ANY ($1)',
      [decisions.flatMap(({ orderId }) => orderId ?? [])],
    );
    for (const decision of decisions) {
      const order = orders.find(({ id }) => id === decision.orderId);
      decision.orderStatus = order?.status;
      decision.paymentStatus = order?.paid ?? undefined;
    }
  }

  private query(): SelectQueryBuilder<DecisionRecord> {
    return this.database.getRepository(DecisionRecord).createQueryBuilder('d');
  }
}

function anyKeyIs(text: string): FindOptionsWhere<DecisionRecord>[] {
  const isOfOrder = (id: string): string =>
    `${id} = ANY (ARRAY(SELECT decision_id FROM ordergate.orders WHERE reference = :text))`;
  const digits = cardKey(text).replace(/^(\d{6})\d\d(\d{4})$/, '$1$2');
  return [
    { id: Raw(isOfOrder, { text }) },
    { reference: text, orderId: IsNull() },
    { reference: text, occasion: Raw((occasion) => `${occasion} IS NOT NULL`) },
    { emailKey: emailKey(text) },
    { ipKey: ipKey(text) ?? text },
    { cardKey: text },
    { cardKey: cardKey(text) },
    { cardKey: digits },
    { cardDigitsKey: digits },
    { deviceKey: text },
    { customerKey: text },
    ...(isId(text) ? [{ id: text }] : []),
  ];
}

function toDto(record: DecisionRecord): RecordedDecisionDto {
  const { id, createdAt, caller, orderId, label, erasedAt, content, verdict, facts } = record;
  const keys = recordedKeys(record);
  return {
    id,
    decisionId: id,
    createdAt,
    caller,
    orderId,
    occasion: record.occasion ?? 'placement',
    label,
    erasedAt,
    ...verdict,
    order: content,
    keys,
    facts,
  };
}
