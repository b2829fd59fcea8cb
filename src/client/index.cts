// `ordergate/client`. These files are CommonJS, which every program can load, and import only Node.
export { OrdergateClient } from './client.cjs';
export type { CallOptions, ClientOptions, PlaceOptions } from './client.cjs';
export { isProblem, OrdergateError, OutageError, type Problem } from './errors.cjs';
export { isOpen, type ShopOrder } from './follow.cjs';
export type * from './order-types.cjs';
export type { LineProgress } from './progress.cjs';
export type { Message, Placement, Refusal, Validation } from './results.cjs';
export { verifyWebhook } from './webhooks.cjs';
