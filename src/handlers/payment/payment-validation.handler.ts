import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  OrderValidator,
  type CheckContext,
  type OrderContext,
} from '../../chain/order-validator.js';
import type { PaymentLookup } from '../../domain/facts.js';
import { nearestName } from '../../domain/fault.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { checkChargeable, checkTotal, isNothingDue } from './amounts.js';
import { checkInstrument, type Card } from './instrument.js';
import { checkLookup, isAwaited, TOKEN_REUSED } from './lookup.js';
import { PAYMENT_CODES } from './payment.codes.js';

const methodList = z.array(z.string().trim().toLowerCase().min(1).max(255));

const options = z.strictObject({
  methods: methodList
    .nullable()
    .default(['credit_card', 'debit_card', 'paypal', 'bank_transfer'])
    .describe('The payment methods that the shop takes; null for any, or none yet.'),
  allowFree: z.boolean().default(false).describe('Whether a total of zero that adds up passes.'),
  totalTolerance: z
    .int()
    .nonnegative()
    .default(1)
    .describe('How many minor units the total may be off by.'),
  tokenMethods: methodList
    .optional()
    .describe(
      'With a payment provider, the methods that need a token. Default: those with "card" in their name.',
    ),
});
type Options = z.infer<typeof options>;

/** Can this total be charged, does it add up, and is the means of payment good? */
@Injectable()
export class PaymentValidationHandler extends OrderValidator<Options> {
  readonly name = 'PaymentValidation';
  readonly codes = PAYMENT_CODES;
  override readonly options = options;

  override checkAlways(order: Order, { policy, facts }: OrderContext): Issue[] {
    if (facts.occasion?.kind === 'decline')
      return [{ code: 'payment.declined', pointer: '#/payment', detail: 'The payment failed.' }];
    return checkChargeable(order, policy.currencies);
  }

  async check(order: Order, context: CheckContext<Options>): Promise<Issue[]> {
    const { facts, options } = context;
    const { payment = {}, paymentMethod = '' } = order;
    // A payment that is in use refuses the order, so the provider need not even be up.
    const lookup = facts.paymentInUse
      ? undefined
      : await facts.payment(payment.token ? context.signal : undefined);
    const isDue = !isNothingDue(order, options);
    const isProvidersMethod =
      options.tokenMethods?.includes(paymentMethod) ?? paymentMethod.includes('card');
    return [
      ...(isDue && options.methods ? checkMethod(order, options.methods) : []),
      ...checkTotal(order, options),
      ...checkInstrument(cardOf(order, lookup), payment, facts.now),
      ...(lookup ? checkLookup(order, lookup, isDue && isProvidersMethod) : []),
      ...(facts.paymentInUse ? [TOKEN_REUSED] : []),
    ];
  }
}

/** What the provider knows of a card replaces what the caller claims. */
function cardOf(order: Order, lookup: PaymentLookup | undefined): Card {
  if (lookup?.state !== 'found') return order.payment ?? {};
  // The card of an earlier try says nothing of the one that is yet to pay.
  return isAwaited(order, lookup) ? {} : lookup;
}

function checkMethod({ paymentMethod }: Order, methods: string[]): Issue[] {
  if (paymentMethod !== undefined && methods.includes(paymentMethod)) return [];
  const pointer = '#/paymentMethod';
  const accepted = `The shop takes ${methods.join(', ') || 'none'}.`;
  if (paymentMethod === undefined) {
    const detail = `A payment method is required. ${accepted}`;
    return [{ code: 'payment.method_required', pointer, detail }];
  }
  const detail = `This payment method is not accepted. ${accepted}`;
  const suggestion = nearestName(paymentMethod, methods);
  return [{ code: 'payment.method_not_accepted', pointer, detail, suggestion }];
}
