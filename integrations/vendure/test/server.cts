// A Vendure shop, with the plugin unless ORDERGATE_URL is empty. It tells its parent its port.
import {
  bootstrap,
  DefaultJobQueuePlugin,
  DefaultLogger,
  dummyPaymentHandler,
  JobQueueService,
  LanguageCode,
  LogLevel,
  Populator,
  RequestContextService,
  ZoneService,
  type VendureConfig,
} from '@vendure/core';
import { OrdergatePlugin, type OrdergateOptions } from 'ordergate-vendure';

const { DATABASE_URL, ORDERGATE_URL, ORDERGATE_API_KEY } = process.env;

const options: OrdergateOptions = {
  url: ORDERGATE_URL ?? '',
  apiKey: ORDERGATE_API_KEY,
  timeoutMs: 60_000,
  adjustOrder: (request, _order, ctx) => ({
    ...request,
    customer: { ...request.customer, ip: ctx.req?.ip },
  }),
  describePayment: ({ metadata }) => ({ cvvResult: metadata.cvvResult }),
};

const config: VendureConfig = {
  apiOptions: { hostname: '127.0.0.1', port: 0 },
  authOptions: { tokenMethod: 'bearer', requireVerification: false },
  dbConnectionOptions: { type: 'postgres', url: DATABASE_URL, synchronize: true },
  paymentOptions: { paymentMethodHandlers: [dummyPaymentHandler] },
  customFields: { OrderLine: [{ name: 'engraving', type: 'string' }] },
  logger: new DefaultLogger({ level: LogLevel.Error }),
  plugins: [
    DefaultJobQueuePlugin.init({ pollInterval: 100 }),
    ...(ORDERGATE_URL ? [OrdergatePlugin.init(options)] : []),
  ],
};

async function main(): Promise<void> {
  const app = await bootstrap(config);
  const ctx = await app.get(RequestContextService).create({ apiType: 'admin' });
  if ((await app.get(ZoneService).findAll(ctx)).totalItems === 0) {
    const handler = {
      code: dummyPaymentHandler.code,
      arguments: [{ name: 'automaticSettle', value: 'true' }],
    };
    await app.get(Populator).populateInitialData({
      defaultLanguage: LanguageCode.en,
      defaultZone: 'Americas',
      countries: [{ code: 'US', name: 'United States', zone: 'Americas' }],
      taxRates: [{ name: 'Standard', percentage: 19 }],
      shippingMethods: [{ name: 'Post', price: 499 }],
      paymentMethods: [{ name: 'Card', handler }],
      collections: [],
    });
  }
  await app.get(JobQueueService).start();

  // A restart for each option would take most of the tests' time.
  process.on('message', (changes: object) => process.send?.(Object.assign(options, changes)));
  process.on('disconnect', () => process.exit());
  const server = app.getHttpServer();
  // On a busy machine an idle connection would be closed just as it is used again.
  server.keepAliveTimeout = 0;
  process.send?.({ port: server.address().port });
}

void main();
