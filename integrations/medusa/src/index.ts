export { gateCart, gateFulfillment, reportDecline } from './hooks.js';
export type { OrdergateOptions } from './modules/ordergate/service.js';
export type { Purchase } from './to-request.js';
