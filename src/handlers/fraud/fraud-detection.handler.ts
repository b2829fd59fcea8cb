import { Injectable } from '@nestjs/common';
import { OrderValidator, type CheckContext } from '../../chain/order-validator.js';
import type { Fault } from '../../domain/fault.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import type { Policy } from '../../domain/policy.js';
import { FRAUD_CODES } from './fraud.codes.js';
import { fraudOptions, type FraudOptions } from './fraud.options.js';
import { checkBlocks, checkVelocity } from './history-rules.js';
import {
  checkAmount,
  checkCountries,
  checkDuplicates,
  checkEmail,
  checkIp,
} from './order-rules.js';

/** Does the order look like fraud, in itself or beside the attempts before it? */
@Injectable()
export class FraudDetectionHandler extends OrderValidator<FraudOptions> {
  readonly name = 'FraudDetection';
  readonly codes = FRAUD_CODES;
  override readonly options = fraudOptions;

  async check(order: Order, { facts, options }: CheckContext<FraudOptions>): Promise<Issue[]> {
    const listed = await facts.listed();
    const allowed: string[] = listed.filter(({ list }) => list === 'allow').map(({ kind }) => kind);
    // A shopper can type any e-mail or address, but the shop itself vouches for `customer.id`.
    const isTrusted = allowed.includes('customer');
    const rules = isTrusted ? [] : options.velocity.filter(({ by }) => !allowed.includes(by));
    return [
      ...(isTrusted ? [] : checkAmount(order, options.maxAmount)),
      ...checkCountries(order, options.blockedCountries),
      ...checkDuplicates(order, facts.catalog),
      ...(await checkVelocity(rules, facts)),
      ...checkBlocks(listed),
      ...checkEmail(order),
      ...checkIp(order),
    ];
  }

  override checkOptions(
    { maxAmount }: FraudOptions,
    { currencies }: Pick<Policy, 'currencies'>,
  ): Fault[] {
    const lacking = maxAmount ? currencies.filter((currency) => !(currency in maxAmount)) : [];
    if (lacking.length === 0) return [];
    const detail = `maxAmount has no limit for ${lacking.join(', ')}. Give one for each currency, or null.`;
    return [{ pointer: '#/maxAmount', detail }];
  }
}
