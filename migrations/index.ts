import { CreateTables1797840000000 } from './1797840000000-create-tables.js';
import { CreateOrderFunctions1797840001000 } from './1797840001000-create-order-functions.js';
import { CreateWebhookEvents1797840010000 } from './1797840010000-create-webhook-events.js';
import { CreateBacktests1797840020000 } from './1797840020000-create-backtests.js';
import { AddOrderLife1798100000090 } from './1798100000090-add-order-life.js';
import { CreateFactFunctions1798100000100 } from './1798100000100-create-fact-functions.js';
import { CountAttempts1798100000110 } from './1798100000110-count-attempts.js';
import { IndexRetention1798100000120 } from './1798100000120-index-retention.js';
import { AddProductTerms1798100000200 } from './1798100000200-add-product-terms.js';
import { CountCustomerUnits1798100000210 } from './1798100000210-count-customer-units.js';
import { CreatePlatformOrders1798100000400 } from './1798100000400-create-platform-orders.js';
import { AddProposals1798100000500 } from './1798100000500-add-proposals.js';
import { CreateOrderSearch1798100000600 } from './1798100000600-create-order-search.js';

/** Never edit a released migration: add one. */
export const MIGRATIONS = [
  CreateTables1797840000000,
  CreateOrderFunctions1797840001000,
  CreateWebhookEvents1797840010000,
  CreateBacktests1797840020000,
  AddOrderLife1798100000090,
  CreateFactFunctions1798100000100,
  CountAttempts1798100000110,
  IndexRetention1798100000120,
  AddProductTerms1798100000200,
  CountCustomerUnits1798100000210,
  CreatePlatformOrders1798100000400,
  AddProposals1798100000500,
  CreateOrderSearch1798100000600,
];
