// The smallest Vendure shop with the plugin. It lives in memory, and sells ten mugs.
import vendure from '@vendure/core';
import { OrdergatePlugin } from 'ordergate-vendure';

const app = await vendure.bootstrap({
  apiOptions: { hostname: '127.0.0.1', port: 3000 },
  dbConnectionOptions: { type: 'sqljs', synchronize: true },
  paymentOptions: { paymentMethodHandlers: [vendure.dummyPaymentHandler] },
  plugins: [
    OrdergatePlugin.init({ url: 'http://127.0.0.1:4000', apiKey: process.env.ORDERGATE_API_KEY }),
  ],
});

const settles = [{ name: 'automaticSettle', value: 'true' }];
await app.get(vendure.Populator).populateInitialData({
  defaultLanguage: 'en',
  defaultZone: 'Americas',
  countries: [{ code: 'US', name: 'United States', zone: 'Americas' }],
  taxRates: [{ name: 'Standard', percentage: 5.5 }],
  shippingMethods: [{ name: 'Post', price: 499 }],
  paymentMethods: [
    { name: 'Card', handler: { code: 'dummy-payment-handler', arguments: settles } },
  ],
  collections: [],
});

const ctx = await app.get(vendure.RequestContextService).create({ apiType: 'admin' });
const translations = [{ languageCode: 'en', name: 'Enamel mug', slug: 'mug', description: '' }];
const { id: productId } = await app.get(vendure.ProductService).create(ctx, { translations });
await app
  .get(vendure.ProductVariantService)
  .create(ctx, [{ productId, translations, sku: 'MUG-1', price: 1250, stockOnHand: 10 }]);

await app.get(vendure.JobQueueService).start();
console.log('The shop is open.');
