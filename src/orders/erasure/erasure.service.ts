import { Injectable } from '@nestjs/common';
import { IsNull, Raw, type EntityManager, type FindOperator } from 'typeorm';
import { Database } from '../../database/database.js';
import { DecisionRecord } from '../../decisions/decision.entity.js';
import { visiblePart } from '../../domain/address/text.js';
import { emailKey, KEY_KINDS } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import { OrderRecord } from '../order.entity.js';
import { erasedFacts, erasedOrder, erasedVerdict } from './erased.js';
import type { EraseCustomerDto, ErasedDto } from './erasure.dto.js';

type Match = {
  customerKey?: string | FindOperator<string>;
  emailKey?: string;
  content?: FindOperator<Order>;
}[];

const BATCH = 200;
const lock = { mode: 'for_no_key_update' } as const;
const NO_KEYS = Object.fromEntries(KEY_KINDS.map((kind) => [`${kind}Key`, null]));

/** Erases one customer's personal data. Amounts, lines, statuses and stock stay as they are. */
@Injectable()
export class ErasureService {
  constructor(private readonly database: Database) {}

  async erase({ id, email }: EraseCustomerDto): Promise<ErasedDto> {
    const [customer, mailbox] = [String(id ?? '').trim(), visiblePart(email ?? '')];
    const match: Match = [];
    if (customer) match.push({ customerKey: customer });
    if (mailbox) match.push(...byEmail(mailbox));
    // An empty list of conditions would match every row.
    if (match.length === 0) return { orders: 0, decisions: 0 };
    return {
      orders: await this.inBatches((manager) => eraseOrders(manager, match)),
      decisions: await this.inBatches((manager) => eraseDecisions(manager, match)),
    };
  }

  /** An erased row no longer matches, so a call that was cut short can simply be made again. */
  private async inBatches(work: (manager: EntityManager) => Promise<number>): Promise<number> {
    let total = 0;
    for (let done = BATCH; done === BATCH; total += done)
      done = await this.database.transaction(work);
    return total;
  }
}

/** Colleagues' accounts can share a mailbox under different tags, so only a guest's tag is ignored. */
function byEmail(email: string): Match {
  const isAsGiven = (content: string): string =>
    `lower(${content} -> 'customer' ->> 'email') = lower(:email)`;
  return [
    { emailKey: emailKey(email), customerKey: IsNull() },
    { emailKey: emailKey(email), content: Raw(isAsGiven, { email }) },
  ];
}

async function eraseOrders(manager: EntityManager, where: Match): Promise<number> {
  const orders = await manager.find(OrderRecord, { where, take: BATCH, lock });
  for (const { id, content, verdict, history } of orders) {
    await manager.update(OrderRecord, id, {
      content: erasedOrder(content),
      verdict: erasedVerdict(verdict),
      history: history.map(({ note, ...entry }) => entry),
      customerKey: null,
      emailKey: null,
      erasedAt: new Date(),
    });
  }
  return orders.length;
}

async function eraseDecisions(manager: EntityManager, where: Match): Promise<number> {
  const decisions = await manager.find(DecisionRecord, { where, take: BATCH, lock });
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
