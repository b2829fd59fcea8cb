import { publicCodes, type CodeDefinition } from '../../chain/order-validator.js';

const rejects = (description: string): CodeDefinition => ({ severity: 'reject', description });
const holds = (description: string): CodeDefinition => ({ severity: 'review', description });
const always = (description: string): CodeDefinition => ({ ...rejects(description), fixed: true });
/** What would tell a card tester how far they got. */
const hidden = (code: CodeDefinition): CodeDefinition => ({ ...code, public: false });

export const PAYMENT_CODES = publicCodes({
  'payment.method_required': rejects('Something is due, and there is no `paymentMethod`.'),
  'payment.method_not_accepted': rejects('The method is not among `methods`.'),
  'payment.unsupported_currency': always("The currency is not among the policy's."),
  'payment.total_required': always('There is no `totalAmount`.'),
  'payment.total_not_positive': rejects('The total is below zero, or is zero without `allowFree`.'),
  'payment.negative_amount': always(
    'A price, or an amount other than the rounding, is below zero.',
  ),
  'payment.invalid_precision': always('The total has digits that the currency cannot charge.'),
  'payment.total_mismatch': rejects('The total is further than `totalTolerance` from its parts.'),
  'payment.declined': always('The checkout reported this payment as failed.'),
  'payment.discount_too_large': rejects('A discount is more than its line, or than the order.'),
  'payment.prepaid_too_large': rejects('`prepaidAmount` is more than the total.'),
  'payment.card_expired': rejects("The card's last month is over."),
  'payment.invalid_iban': rejects("The IBAN's form or check digits are wrong."),
  'payment.cvv_failed': hidden(rejects("The issuer's check of the security code failed.")),
  'payment.avs_failed': hidden(holds("The issuer's check of the address failed.")),
  'payment.token_required': rejects('With a payment provider: a card order has no token.'),
  'payment.unknown_token': rejects('The payment provider does not know the token.'),
  'payment.not_authorized': rejects('The payment is neither authorised nor paid.'),
  'payment.processing': holds('The provider says that a bank debit is under way.'),
  'payment.provider_review': hidden(holds("The provider's own fraud check asks for a review.")),
  'payment.amount_mismatch': rejects('The payment is not for what is due, or not in its currency.'),
  'payment.token_reused': hidden(always('The payment already backs another live order.')),
});
