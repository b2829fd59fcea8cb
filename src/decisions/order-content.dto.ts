import { ApiProperty, ApiPropertyOptional as Optional } from '@nestjs/swagger';
import {
  CHECK_RESULTS,
  type Address,
  type CheckResult,
  type Customer,
  type Order,
  type OrderLine,
  type Payment,
} from '../domain/order.js';

const TEXTS = { type: 'object', additionalProperties: { type: 'string' } } as const;

export class OrderLineDto implements OrderLine {
  @Optional() sku?: string;
  @Optional() name?: string;
  @ApiProperty({ example: '12.50' }) price!: string;
  @ApiProperty() qty!: number;
  @Optional({ description: 'On a stored order: the units that have shipped.' })
  fulfilledQty?: number;
  @Optional({ description: 'On a stored order: the units that were given up.' })
  cancelledQty?: number;
  @Optional() discountAmount?: string;
  @Optional(TEXTS) options?: Record<string, string>;
}

class PaymentDto implements Payment {
  @Optional() token?: string;
  @Optional() fingerprint?: string;
  @Optional() bin?: string;
  @Optional() last4?: string;
  @Optional({ type: 'integer' }) expMonth?: number;
  @Optional({ type: 'integer' }) expYear?: number;
  @Optional({ example: 'DE89**************3000' }) iban?: string;
  @Optional() ibanValid?: boolean;
  @Optional({ enum: CHECK_RESULTS }) avsResult?: CheckResult;
  @Optional({ enum: CHECK_RESULTS }) cvvResult?: CheckResult;
}

class AddressDto implements Address {
  @Optional() name?: string;
  @Optional() company?: string;
  @Optional() street?: string;
  @Optional() street2?: string;
  @Optional() city?: string;
  @Optional() region?: string;
  @Optional() zip?: string;
  @Optional({ description: 'As it was given, if it was corrected.' }) originalZip?: string;
  @Optional({ example: 'US' }) country?: string;
  @Optional() phone?: string;
}

class CustomerDto implements Customer {
  @Optional() id?: string;
  @Optional() email?: string;
  @Optional() phone?: string;
  @Optional() ip?: string;
  @Optional({ description: 'The `ip` that was given could not be read.' }) ipUnreadable?: boolean;
  @Optional() deviceId?: string;
  @Optional() group?: string;
  @Optional({ format: 'date-time' }) createdAt?: string;
}

/** An order in its normal form, as answers show it. */
export class OrderContentDto implements Order {
  @Optional() reference?: string;
  @ApiProperty({ type: [OrderLineDto] }) items!: OrderLine[];
  @ApiProperty({ example: 'USD' }) currency!: string;
  @Optional({ example: '25.00' }) totalAmount?: string;
  @Optional() shippingAmount?: string;
  @Optional() taxAmount?: string;
  @Optional() feeAmount?: string;
  @Optional() tipAmount?: string;
  @Optional() roundingAmount?: string;
  @Optional() discountAmount?: string;
  @Optional() prepaidAmount?: string;
  @ApiProperty() taxIncluded!: boolean;
  @Optional() paymentMethod?: string;
  @Optional({ type: PaymentDto }) payment?: Payment;
  @Optional({ example: '30m' }) payWithin?: string;
  @ApiProperty() requiresShipping!: boolean;
  @Optional({ type: AddressDto }) shippingAddress?: Address;
  @Optional({ type: AddressDto }) billingAddress?: Address;
  @Optional({ type: CustomerDto }) customer?: Customer;
  @Optional(TEXTS) metadata?: Record<string, string>;
}
