import { Injectable, Optional } from '@nestjs/common';
import { OrderIntake } from '../../chain/order-intake.js';
import type { Facts } from '../../domain/facts.js';
import { keysOf } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import type { Policy } from '../../domain/policy.js';
import { PaymentProvider } from '../../payments/payment-provider.js';
import { FactReader } from './fact-reader.js';
import { LiveFacts } from './live-facts.js';
import { normalizeOrder } from '../request/normalize-order.js';
import { OutsideAnswers } from './outside-answers.js';
import { readOrder } from '../request/read-order.js';

/** Opens an order for a dry run. */
@Injectable()
export class LiveIntake extends OrderIntake {
  constructor(
    private readonly reader: FactReader,
    @Optional() private readonly payments?: PaymentProvider,
  ) {
    super();
  }

  async open(body: unknown, { currencies }: Policy): Promise<{ order: Order; facts: Facts }> {
    const order = normalizeOrder(readOrder(body), currencies[0]);
    const keys = keysOf(order);
    const stored = await this.reader.read(order, keys, []);
    const sources = {
      reader: this.reader,
      outside: new OutsideAnswers(this.payments),
      assumeNoHistory: false,
    };
    return { order, facts: new LiveFacts(order, keys, stored, sources) };
  }
}
