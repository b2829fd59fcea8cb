export { z } from 'zod';
export { CatalogService } from './catalog/catalog.service.js';
export { OrderValidator } from './chain/order-validator.js';
export type { CheckContext, CodeDefinition, Codes, OrderContext } from './chain/order-validator.js';
export { testHandler, type PlainFacts } from './handlers/testing.js';
export { ValidationChainService } from './chain/validation-chain.service.js';
export type { SettingValues } from './config/settings.js';
export type { Facts } from './domain/facts.js';
export { UnreadableInput, type Fault } from './domain/fault.js';
export type { Finding, Issue, Severity } from './domain/finding.js';
export { formatAmount, toMicros, type Amount } from './domain/money.js';
export type { Address, Customer, Order, OrderLine, Payment } from './domain/order.js';
export { Problem } from './domain/problem.js';
export type { Decision, LinkResult, Outcome } from './domain/verdict.js';
export { ProblemFilter } from './http/problem.filter.js';
export { setUpConsole } from './operations/console.js';
export { createOpenApiDocument, setUpExplorer } from './operations/openapi.js';
export {
  OrdergateModule,
  type OrdergateAsyncOptions,
  type OrdergateOptions,
} from './ordergate.module.js';
export type { OrderRequestDto as OrderRequest } from './orders/request/order-request.dto.js';
export { OrderMovesService } from './orders/life/order-moves.service.js';
export { OrdersService } from './orders/orders.service.js';
export { PlacementService, type PlaceOptions } from './orders/placement/placement.service.js';
export type { PlacementResult } from './orders/placement/replays.js';
