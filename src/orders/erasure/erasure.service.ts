import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import {
  ArrayContains,
  In,
  IsNull,
  Not,
  Raw,
  type EntityManager,
  type FindOptionsWhere,
} from 'typeorm';
import { Settings } from '../../config/settings.js';
import { BackgroundJobs } from '../../database/background-jobs.js';
import { Database } from '../../database/database.js';
import { DecisionRecord } from '../../decisions/decision.entity.js';
import { visiblePart } from '../../domain/address/text.js';
import { emailKey, KEY_KINDS } from '../../domain/order-keys.js';
import { formerKey, OrderRecord } from '../order.entity.js';
import { found } from '../orders.service.js';
import { erasedFacts, erasedOrder, erasedVerdict } from './erased.js';
import type { EraseCustomerDto, ErasedDto } from './erasure.dto.js';

type Orders = FindOptionsWhere<OrderRecord>[];
type Decisions = FindOptionsWhere<DecisionRecord>[];

const BATCH = 200;
const lock = { mode: 'for_no_key_update' } as const;
const NO_KEYS = Object.fromEntries(
  [...KEY_KINDS, 'cardDigits'].map((kind) => [`${kind}Key`, null]),
);

/** Erases personal data, on request or by age. Amounts, lines, statuses and stock stay as they are. */
@Injectable()
export class ErasureService implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly jobs: BackgroundJobs,
  ) {}

  onApplicationBootstrap(): void {
    const days = this.settings.orderRetentionDays;
    if (!days) return;
    const old = {
      status: Raw((status) => `${status} IN ('fulfilled', 'cancelled', 'rejected')`),
      createdAt: Raw((at) => `${at} < now() - :days * interval '24 hours'`, { days }),
    };
    this.jobs.every(5000, 'erase old orders', async () => {
      const erased = await this.database.transaction((manager) => eraseOrders(manager, [old]));
      return erased.orders === BATCH;
    });
  }

  async erase({ id, email, orderId }: EraseCustomerDto): Promise<ErasedDto> {
    const [customer, mailbox] = [String(id ?? '').trim(), visiblePart(email ?? '')];
    const [orders, decisions]: [Orders, Decisions] = [[], []];
    if (customer) {
      orders.push({ customerKey: customer });
      orders.push({ formerKeys: ArrayContains([formerKey('customer', customer)]) });
      decisions.push({ customerKey: customer });
    }
    if (mailbox) {
      orders.push(...byEmail(mailbox), ...byFormerEmail(mailbox));
      decisions.push(...byEmail(mailbox));
    }
    if (orderId?.trim()) {
      const order = found(
        await this.database.manager.findOneBy(OrderRecord, { id: orderId.trim() }),
      );
      orders.push({ id: order.id });
      decisions.push(...decisionsOf([order]));
      // The refused attempts of its cart hold the same address.
      if (order.reference) decisions.push({ reference: order.reference, orderId: IsNull() });
    }
    // An empty list of conditions would match every row.
    if (orders.length === 0) return { orders: 0, decisions: 0 };

    // An erased row no longer matches, so a call that was cut short can simply be made again.
    const total = { orders: 0, decisions: 0 };
    for (let done = BATCH; done === BATCH; total.orders += done) {
      const erased = await this.database.transaction((manager) => eraseOrders(manager, orders));
      total.decisions += erased.decisions;
      done = erased.orders;
    }
    for (let done = BATCH; done === BATCH; total.decisions += done)
      done = await this.database.transaction((manager) => eraseDecisions(manager, decisions));
    return total;
  }
}

/** Colleagues' accounts can share a mailbox under different tags, so only a guest's tag is ignored. */
function byEmail(email: string): Orders & Decisions {
  const isAsGiven = (content: string): string =>
    `lower(${content} -> 'customer' ->> 'email') = lower(:email)`;
  return [
    { emailKey: emailKey(email), customerKey: IsNull() },
    { emailKey: emailKey(email), content: Raw(isAsGiven, { email }) },
  ];
}

/** The same for an address that only an earlier revision had. */
function byFormerEmail(email: string): Orders {
  const formerKeys = ArrayContains([formerKey('email', emailKey(email))]);
  const wasGiven = (superseded: string): string => `EXISTS (
    SELECT FROM json_array_elements(${superseded}) past
    WHERE past #>> '{content,customer,id}' IS NULL
      OR lower(past #>> '{content,customer,email}') = lower(:email))`;
  return [{ formerKeys, superseded: Raw(wasGiven, { email }) }];
}

function decisionsOf(orders: OrderRecord[]): Decisions {
  return [
    { id: In(orders.map(({ decisionId }) => decisionId)) },
    { orderId: In(orders.map(({ id }) => id)), occasion: Not(IsNull()) },
  ];
}

function unerased<Where>(where: Where[]): Where[] {
  return where.map((one) => ({ ...one, erasedAt: IsNull() }));
}

/** Erases a batch of orders, each with its earlier revisions and every decision on it. */
async function eraseOrders(manager: EntityManager, where: Orders): Promise<ErasedDto> {
  const orders = await manager.find(OrderRecord, { where: unerased(where), take: BATCH, lock });
  for (const { id, content, verdict, superseded, history } of orders) {
    await manager.update(OrderRecord, id, {
      content: erasedOrder(content),
      verdict: erasedVerdict(verdict),
      superseded: superseded?.map((past) => ({
        until: past.until,
        content: erasedOrder(past.content),
        verdict: erasedVerdict(past.verdict),
      })),
      history: history.map(({ note, ...entry }) => entry),
      customerKey: null,
      emailKey: null,
      formerKeys: null,
      erasedAt: new Date(),
    });
  }
  let decisions = 0;
  for (let done = orders.length && BATCH; done === BATCH; decisions += done)
    done = await eraseDecisions(manager, decisionsOf(orders));
  return { orders: orders.length, decisions };
}

async function eraseDecisions(manager: EntityManager, where: Decisions): Promise<number> {
  const decisions = await manager.find(DecisionRecord, {
    where: unerased(where),
    take: BATCH,
    lock,
  });
  for (const { id, content, verdict, facts } of decisions) {
    await manager.update(DecisionRecord, id, {
      content: erasedOrder(content),
      verdict: erasedVerdict(verdict),
      facts: erasedFacts(facts) as object,
      ...NO_KEYS,
      erasedAt: new Date(),
    });
  }
  return decisions.length;
}
