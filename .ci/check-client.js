// Generates a client from the running service's OpenAPI document, compiles it, and places an order.
import { copyOf } from './consumer.js';

const { npm, serve } = copyOf('.ci/client');
npm('install');

await serve(({ url }) => {
  npm('exec', '--', 'openapi-typescript', `${url}/openapi.json`, '--output', 'ordergate.d.ts');
  npm('start', '--', url);
});
