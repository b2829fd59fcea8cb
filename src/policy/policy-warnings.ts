import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { ProductRecord } from '../catalog/product.entity.js';
import type { OrderValidator } from '../chain/order-validator.js';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { Database } from '../database/database.js';
import type { Fault } from '../domain/fault.js';
import type { Policy } from '../domain/policy.js';
import { productKey } from '../domain/product.js';
import { doubtsAbout, skusIn, type Spellings } from '../rules/doubts.js';
import { fallbacks } from './fallbacks.js';
import { conditionsOf, handlerOf } from './links.js';

/** Finds what a valid policy does, or fails to do, that its author is unlikely to mean. */
@Injectable()
export class PolicyWarnings {
  private readonly handlers: readonly OrderValidator[];

  constructor(
    { handlers }: ValidationChainService,
    private readonly database: Database,
  ) {
    this.handlers = handlers;
  }

  /** `written` is the document that `policy` was read from, and `live` the policy that it replaces. */
  async about(policy: Policy, written: unknown, live: Policy): Promise<Fault[]> {
    return [
      ...this.handlersLeftOut(policy),
      ...fallbacks(policy, written, live, this.handlers),
      ...(await this.doubtfulConditions(policy)),
    ];
  }

  private handlersLeftOut({ chain }: Policy): Fault[] {
    return this.handlers
      .filter(
        ({ name, inDefaultChain }) =>
          inDefaultChain && !chain.some((link) => link.handler === name),
      )
      .map(({ name }) => ({
        pointer: '#/chain',
        detail: `The chain leaves out ${name}, so its checks are off. To keep them, add { handler: ${name} }.`,
      }));
  }

  private async doubtfulConditions({ chain }: Policy): Promise<Fault[]> {
    const conditions = chain.flatMap((link, index) =>
      conditionsOf(link, handlerOf(link, this.handlers), `#/chain/${index}`),
    );
    const spellings = await this.spell(conditions.flatMap(({ source }) => skusIn(source)));
    return conditions.flatMap(({ pointer, source }) =>
      doubtsAbout(source, spellings).map((doubt) => ({ pointer, ...doubt })),
    );
  }

  private async spell(skus: string[]): Promise<Spellings> {
    // An escape in a condition can spell a NUL, which PostgreSQL refuses and no SKU has.
    const keys = skus.filter((sku) => !sku.includes('\0')).map(productKey);
    if (keys.length === 0) return new Map();
    const products = await this.database.manager.findBy(ProductRecord, { key: Any(keys) });
    return new Map(products.map(({ key, sku }) => [key, sku]));
  }
}
