import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { OrderValidator, type CheckContext, type Codes } from '../../chain/order-validator.js';
import { didYouMean, nearestName, type Fault } from '../../domain/fault.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { withCatalogSkus } from '../../domain/product.js';
import { RemoteCheckClient } from './remote-check.client.js';

const options = z.strictObject({
  endpoint: z.string().max(100).describe('A name from the setting REMOTE_CHECKS, never a URL.'),
});
type Options = z.infer<typeof options>;

/** What does the shop's own endpoint find wrong with the order? */
@Injectable()
export class RemoteCheckHandler extends OrderValidator<Options> {
  readonly name = 'RemoteCheck';
  readonly codes: Codes = {};
  override readonly options = options;
  override readonly inDefaultChain = false;

  constructor(private readonly client: RemoteCheckClient) {
    super();
  }

  check(order: Order, { facts, options, signal }: CheckContext<Options>): Promise<Issue[]> {
    const { endpoint } = options;
    return facts.recall(`remote:${endpoint}`, () =>
      this.client.ask(endpoint, withCatalogSkus(order, facts.catalog), signal),
    );
  }

  override checkOptions({ endpoint }: Options): Fault[] {
    const { names } = this.client;
    if (names.includes(endpoint)) return [];
    const suggestion = nearestName(endpoint, names);
    const detail = `The setting REMOTE_CHECKS names no such endpoint.${didYouMean(suggestion)}`;
    return [{ pointer: '#/endpoint', detail, suggestion }];
  }

  override codesFrom(): string[] {
    return ['*'];
  }

  override linkName({ endpoint }: Options): string {
    return endpoint;
  }
}
