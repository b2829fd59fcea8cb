export type { OrdergateOptions } from './options.js';
export { OrdergatePlugin } from './ordergate.plugin.js';
