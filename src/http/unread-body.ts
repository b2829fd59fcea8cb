import { SetMetadata } from '@nestjs/common';
import type { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, preParsingHookHandler } from 'fastify';

// Our routes read their own bodies: after the guard, under their own limits, in any encoding.
// Fastify's parsers belong to the whole application, so they are sidestepped route by route.

/** Nest's `RouteConfig`, written out so that a host on Express need not load Fastify. */
export function LeaveBodyUnread(): MethodDecorator {
  return SetMetadata('__fastify_route_config__', { leaveBodyUnread: true });
}

const NO_BODY = {
  'content-type': undefined,
  'content-length': undefined,
  'transfer-encoding': undefined,
};

const hideBody: preParsingHookHandler = (request, _reply, payload, done) => {
  // This masks the headers for Fastify alone; the raw request keeps them.
  request.headers = NO_BODY;
  done(null, payload);
};

/** Call before the routes are registered. Express reads only what it has a parser for anyway. */
export function leaveMarkedBodiesUnread({ httpAdapter }: HttpAdapterHost): void {
  if (httpAdapter?.getType() !== 'fastify') return;
  httpAdapter.getInstance<FastifyInstance>().addHook('onRoute', (route) => {
    if (route.config && 'leaveBodyUnread' in route.config) {
      route.preParsing = [route.preParsing ?? [], hideBody].flat();
    }
  });
}
