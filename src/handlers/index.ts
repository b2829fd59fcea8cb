import type { Provider, Type } from '@nestjs/common';
import type { OrderValidator } from '../chain/order-validator.js';
import { AddressValidationHandler } from './address/address-validation.handler.js';
import { PostcodeTables } from './address/postcode-tables.js';
import { CustomRulesHandler } from './custom-rules/custom-rules.handler.js';
import { FraudDetectionHandler } from './fraud/fraud-detection.handler.js';
import { InventoryCheckHandler } from './inventory/inventory-check.handler.js';
import { PaymentValidationHandler } from './payment/payment-validation.handler.js';
import { RemoteCheckClient } from './remote-check/remote-check.client.js';
import { RemoteCheckHandler } from './remote-check/remote-check.handler.js';

/** Add a handler here. The default chain has them in this order. */
export const BUILT_IN_HANDLERS: Type<OrderValidator>[] = [
  InventoryCheckHandler,
  PaymentValidationHandler,
  FraudDetectionHandler,
  AddressValidationHandler,
  CustomRulesHandler,
  RemoteCheckHandler,
];

/** What those handlers inject. */
export const HANDLER_PROVIDERS: Provider[] = [PostcodeTables, RemoteCheckClient];
