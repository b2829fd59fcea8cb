import { CreateTables1797840000000 } from './1797840000000-create-tables.js';
import { CreateOrderFunctions1797840001000 } from './1797840001000-create-order-functions.js';
import { CreateWebhookEvents1797840010000 } from './1797840010000-create-webhook-events.js';
import { CreateBacktests1797840020000 } from './1797840020000-create-backtests.js';
import { CreateFactFunctions1798100000100 } from './1798100000100-create-fact-functions.js';
import { AddProductTerms1798100000200 } from './1798100000200-add-product-terms.js';
import { CreateOrderSearch1798100000600 } from './1798100000600-create-order-search.js';

/** Never edit a released migration: add one. */
export const MIGRATIONS = [
  CreateTables1797840000000,
  CreateOrderFunctions1797840001000,
  CreateWebhookEvents1797840010000,
  CreateBacktests1797840020000,
  CreateFactFunctions1798100000100,
  AddProductTerms1798100000200,
  CreateOrderSearch1798100000600,
];
