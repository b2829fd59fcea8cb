import { defineMiddlewares } from '@medusajs/framework/http';
import { assertMayShip } from '../follow-order.js';

// The workflow's only hook runs after the provider has been called, so the route asks before it.
export default defineMiddlewares({
  routes: [
    {
      matcher: '/admin/orders/:id/fulfillments',
      methods: ['POST'],
      middlewares: [
        (request, _response, next): void => {
          assertMayShip(request.scope, String(request.params.id)).then(() => next(), next);
        },
      ],
    },
  ],
});
