import 'reflect-metadata';
import fc from 'fast-check';
import { shapeOf, surelyFits } from '../../src/http/validation/shape.js';
import { memberFaults } from '../../src/http/validation/validate.js';
import {
  AddressRequestDto,
  CustomerRequestDto,
  OrderLineRequestDto,
  OrderRequestDto,
  PaymentRequestDto,
} from '../../src/orders/request/order-request.dto.js';
import { FULL_ORDER, spoiled } from '../support/arbitrary-orders.js';

it.each([
  ['an order', OrderRequestDto, FULL_ORDER],
  ['a line', OrderLineRequestDto, FULL_ORDER.items[0]],
  ['a payment', PaymentRequestDto, FULL_ORDER.payment],
  ['an address', AddressRequestDto, FULL_ORDER.shippingAddress],
  ['a customer', CustomerRequestDto, FULL_ORDER.customer],
])('the quick check of %s says what class-validator says', (_name, dto, good) => {
  const verdicts = new Set();

  fc.assert(
    fc.property(spoiled(good), (value) => {
      const fits = memberFaults(dto, value, []).length === 0;
      verdicts.add(fits);
      return surelyFits(shapeOf(dto), value) === fits;
    }),
    { seed: 5, numRuns: 1000 },
  );
  expect(verdicts.size).toBe(2);
});
