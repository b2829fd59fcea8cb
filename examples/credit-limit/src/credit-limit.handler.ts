import { Injectable } from '@nestjs/common';
import {
  OrderValidator,
  toMicros,
  z,
  type CheckContext,
  type Codes,
  type Issue,
  type Order,
} from 'ordergate';
import { AccountsService } from './accounts.service.js';

const options = z.strictObject({
  onAccount: z
    .array(z.string().toLowerCase())
    .default(['bank_transfer'])
    .describe('The payment methods that are settled after delivery.'),
});
type Options = z.infer<typeof options>;

/** Can this customer's account carry an order that is paid for later? */
@Injectable()
export class CreditLimitHandler extends OrderValidator<Options> {
  readonly name = 'CreditLimit';
  readonly codes: Codes = {
    'credit.no_account': {
      severity: 'review',
      description: 'The customer has no account in this currency.',
    },
    'credit.limit_exceeded': {
      severity: 'reject',
      description: 'The total is above the credit that is left.',
      public: true,
    },
  };
  override readonly options = options;

  constructor(private readonly accounts: AccountsService) {
    super();
  }

  async check(order: Order, { facts, options }: CheckContext<Options>): Promise<Issue[]> {
    const { paymentMethod = '', totalAmount = '0', currency } = order;
    if (!options.onAccount.includes(paymentMethod)) return [];

    // Recorded with the decision, so that a backtest sees the credit as it was then.
    const id = order.customer?.id;
    const credit = id ? await facts.recall('credit', () => this.accounts.creditOf(id)) : null;
    if (credit?.currency !== currency) {
      const detail = `This customer has no account in ${currency}.`;
      return [{ code: 'credit.no_account', pointer: '#/customer/id', detail }];
    }
    if (toMicros(totalAmount) <= toMicros(credit.left)) return [];
    const detail = `The account has ${credit.left} ${currency} of credit left.`;
    return [{ code: 'credit.limit_exceeded', pointer: '#/totalAmount', detail }];
  }
}
