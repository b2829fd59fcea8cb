import { holdsCardNumber, looksLikeIban } from '../../domain/card-data.js';
import { DURATION, durationMs } from '../../domain/duration.js';
import { CHECK_RESULTS, type CheckResult } from '../../domain/order.js';
import { isMoment, MOMENT_FORM } from '../../http/period.dto.js';
import {
  IsAmount,
  isBlank,
  IsFlag,
  IsIdentifier,
  IsListOf,
  IsMapOf,
  IsNested,
  IsOneOf,
  IsText,
  IsTextLike,
  IsWhole,
  MAX_TEXT,
  Member,
  NUMERIC,
  numericComplaint,
  Satisfies,
  textComplaint,
  wholeComplaint,
  type Complaint,
} from '../../http/validation/members.js';

// These classes say only what can be read. Whether it makes a good order is the handlers' business.

const MAX_LINES = 5000;
const MAX_QUANTITY = 10 ** 9;
const MAX_METADATA = { values: 50, length: 500 };
const MAX_OPTIONS = { values: 20, length: 500 };
const LONGEST_WAIT = '30d';

type Optional<Value> = Value | null | undefined;
type Numeric = number | string;

const quantity: Complaint = (value) =>
  numericComplaint(value) ??
  (Math.abs(Number(value)) > MAX_QUANTITY ? 'A quantity may be at most 10^9.' : undefined);

const lacksName = (line: Record<string, unknown>): boolean => isBlank(line.name);

const noCardNumber: Complaint = (value) =>
  typeof value === 'string' && holdsCardNumber(value.slice(0, MAX_TEXT))
    ? 'This holds a card number, which must never be sent here.'
    : undefined;

const noCardNumberForIban: Complaint = (value, payment) =>
  typeof value === 'string' && looksLikeIban(value.slice(0, MAX_TEXT))
    ? undefined
    : noCardNumber(value, payment);

const year: Complaint = (value) =>
  wholeComplaint(value, 0, 99) &&
  wholeComplaint(value, 1900, 9999) &&
  'This must be a year of two or four digits.';

// Whatever a proxy wrote, however long: what cannot be read is dropped, with a warning.
const anyText: Complaint = (value) =>
  typeof value === 'string' ? undefined : textComplaint(value);

const isWait = (text: string): boolean =>
  DURATION.test(text) && durationMs(text) <= durationMs(LONGEST_WAIT);

function IsTexts(max: { values: number; length: number }, description: string): PropertyDecorator {
  const complain = (value: unknown): string | undefined => textComplaint(value, max.length);
  return IsMapOf(complain, { type: 'string' }, max.values, { description });
}

export class OrderLineRequestDto {
  @IsIdentifier({
    description: 'Wins over `name`. A line needs one of the two.',
    requiredIf: { holds: lacksName, message: 'A line needs a sku or a name.' },
  })
  sku?: Optional<Numeric>;

  @IsText() name?: Optional<string>;
  @IsAmount({ required: true, description: 'Of one unit.' }) price!: Numeric;

  @Member(quantity, NUMERIC, {
    required: true,
    description: "A multiple of the product's `qtyStep`.",
  })
  qty!: Numeric;

  @IsAmount({ description: 'Taken off this line as a whole.' }) discountAmount?: Optional<Numeric>;

  @IsTexts(MAX_OPTIONS, 'What the shopper chose or typed, such as a colour or an engraving.')
  options?: Optional<Record<string, Optional<string>>>;
}

export class PaymentRequestDto {
  @Satisfies('noCardNumber', noCardNumber)
  @IsText({ description: "The payment provider's id of the payment." })
  token?: Optional<string>;

  @Satisfies('noCardNumber', noCardNumber)
  @IsText({ description: 'Stands for the card in velocity rules and lists.' })
  fingerprint?: Optional<string>;

  @IsTextLike((text) => /^\d{6}(\d\d)?$/.test(text), 'six or eight digits') bin?: Optional<string>;
  @IsTextLike((text) => /^\d{4}$/.test(text), 'four digits') last4?: Optional<string>;
  @IsWhole(1, 12) expMonth?: Optional<number>;
  @Member(year, { type: 'integer' }) expYear?: Optional<number>;

  @Satisfies('noCardNumber', noCardNumberForIban)
  @IsText({ description: 'Stored masked.' })
  iban?: Optional<string>;

  @IsOneOf(CHECK_RESULTS) avsResult?: Optional<CheckResult>;
  @IsOneOf(CHECK_RESULTS) cvvResult?: Optional<CheckResult>;
}

export class AddressRequestDto {
  @IsText() name?: Optional<string>;
  @IsText() company?: Optional<string>;
  @IsText() street?: Optional<string>;
  @IsText() street2?: Optional<string>;
  @IsText() city?: Optional<string>;
  @IsText() region?: Optional<string>;
  @IsIdentifier() zip?: Optional<Numeric>;
  @IsText({ description: 'Two or three letters, or a name.' }) country?: Optional<string>;
  @IsText() phone?: Optional<string>;
}

export class CustomerRequestDto {
  @IsIdentifier({ description: "The shop's own id of a signed-in customer." })
  id?: Optional<Numeric>;
  @IsText() email?: Optional<string>;
  @IsText() phone?: Optional<string>;

  @Member(
    anyText,
    { type: 'string' },
    { description: "With or without a port, or a proxy's list." },
  )
  ip?: Optional<string>;

  @IsText() deviceId?: Optional<string>;
  @IsIdentifier({ description: 'For special prices and rules.' }) group?: Optional<Numeric>;

  @IsTextLike(isMoment, MOMENT_FORM, { description: 'When the account was opened.' })
  createdAt?: Optional<string>;
}

/** An order as a checkout sends it. */
export class OrderRequestDto {
  @IsIdentifier({ description: 'Your cart or order number. Only one live order can have it.' })
  reference?: Optional<Numeric>;

  @IsListOf(OrderLineRequestDto, MAX_LINES) items?: Optional<OrderLineRequestDto[]>;

  @IsText({ description: "ISO 4217; the policy's first if absent." }) currency?: Optional<string>;

  @IsAmount({
    description:
      "Σ (price × qty − the line's discount) + shipping + tax + fee + tip + rounding − discount.",
  })
  totalAmount?: Optional<Numeric>;

  @IsAmount() shippingAmount?: Optional<Numeric>;
  @IsAmount() taxAmount?: Optional<Numeric>;
  @IsAmount({ description: 'Surcharges, duties and deposits.' }) feeAmount?: Optional<Numeric>;
  @IsAmount() tipAmount?: Optional<Numeric>;

  @IsAmount({ description: 'Cash rounding. It may be negative.' })
  roundingAmount?: Optional<Numeric>;

  @IsAmount({ description: "Besides the lines' own." }) discountAmount?: Optional<Numeric>;

  @IsAmount({ description: 'The part of the total that a gift card or credit covers.' })
  prepaidAmount?: Optional<Numeric>;

  @IsFlag({ description: 'The prices hold the tax, so it is not added.' })
  taxIncluded?: Optional<boolean>;
  @IsText() paymentMethod?: Optional<string>;
  @IsNested(PaymentRequestDto) payment?: Optional<PaymentRequestDto>;

  @IsTextLike(isWait, `a duration of at most ${LONGEST_WAIT}, such as 30m, 12h or 7d`, {
    description: 'The order is not paid yet, and is cancelled unless it is paid within this time.',
    example: '30m',
  })
  payWithin?: Optional<string>;

  @IsFlag({ description: 'False for digital goods and pick-up: no address is needed.' })
  requiresShipping?: Optional<boolean>;

  @IsNested(AddressRequestDto) shippingAddress?: Optional<AddressRequestDto>;
  @IsNested(AddressRequestDto) billingAddress?: Optional<AddressRequestDto>;
  @IsNested(CustomerRequestDto) customer?: Optional<CustomerRequestDto>;

  @IsTexts(MAX_METADATA, 'Stored as given, and not searched for card numbers.')
  metadata?: Optional<Record<string, Optional<string>>>;
}
