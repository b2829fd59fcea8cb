// The shop in dist/, loaded as `medusa start` loads it. It tells its parent its port and keys.
import { once } from 'node:events';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const express = require('express');
const { default: load } = require('@medusajs/medusa/loaders/index');
const {
  default: catchUp,
} = require('../../../node_modules/ordergate-medusa/.medusa/server/src/jobs/catch-up.js');

const { app, container } = await load({ directory: process.cwd(), expressApp: express() });
const server = app.listen(0, '127.0.0.1');
// On a busy machine an idle connection would be closed just as it is used again.
server.keepAliveTimeout = 0;
await once(server, 'listening');
const key = { type: 'secret', title: 'Tests', created_by: 'tests' };
const { token } = await container.resolve('api_key').createApiKeys(key);

// What the tests cannot do, or cannot wait for, through the APIs.
const commands = {
  setOptions: (changes) => Object.assign(container.resolve('ordergate').options, changes),
  catchUp: () => catchUp(container),
  fulfillByWorkflow: (input) =>
    require('@medusajs/medusa/core-flows').createOrderFulfillmentWorkflow(container).run({ input }),
};
process.on('message', async ({ command, input }) => {
  try {
    await commands[command](input);
    process.send({});
  } catch ({ message }) {
    process.send({ message });
  }
});
process.on('disconnect', () => process.exit());
process.send({ port: server.address().port, token });
