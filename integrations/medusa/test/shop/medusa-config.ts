import { defineConfig } from '@medusajs/framework/utils';
import type { OrdergateOptions } from 'ordergate-medusa';

const options: OrdergateOptions = {
  url: process.env.ORDERGATE_URL ?? '',
  apiKey: process.env.ORDERGATE_API_KEY,
  timeoutMs: 60_000,
  describePayment: ({ data }) => ({ cvvResult: data.cvv === 'wrong' ? 'fail' : 'pass' }),
};

export default defineConfig({
  projectConfig: {
    databaseUrl: process.env.DATABASE_URL,
    http: { storeCors: '', adminCors: '', authCors: '', jwtSecret: 'test', cookieSecret: 'test' },
  },
  admin: { disable: true },
  modules: [
    {
      resolve: '@medusajs/medusa/payment',
      options: { providers: [{ resolve: './src/modules/card' }] },
    },
  ],
  plugins: [{ resolve: 'ordergate-medusa', options }],
});
