// Generates a client from the running service's OpenAPI document, compiles it, and places an order.
// Then does so with `ordergate/client`, installed without Nest or anything else of the service.
import { copyOf } from './consumer.js';
import { installClient } from './install-client.js';

const { folder, npm, serve } = copyOf('.ci/client');
npm('install');
installClient(folder);

await serve(({ url }) => {
  npm('exec', '--', 'openapi-typescript', `${url}/openapi.json`, '--output', 'ordergate.d.ts');
  npm('run', 'build');
  for (const script of ['generated', 'module', 'commonjs']) npm('run', script, '--', url);
});
