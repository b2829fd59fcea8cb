import { applyDecorators, Post, Req } from '@nestjs/common';
import { ApiBody, ApiHeaders } from '@nestjs/swagger';
import { BODY_PROBLEMS } from '../http/body.js';
import { ApiController, Route } from '../http/decorators.js';
import type { Request } from '../http/exchange.js';
import { DeliveriesService, DeliveryDto } from './deliveries.service.js';
import type { Platform } from './platform.js';
import { SHOPIFY } from './shopify.js';
import { WOOCOMMERCE } from './woocommerce.js';

const WebhookRoute = (platform: Platform, caption: string): MethodDecorator =>
  applyDecorators(
    Post(platform.name),
    ApiHeaders([{ name: platform.signatureHeader }, { name: platform.topicHeader }]),
    ApiBody({ schema: { type: 'object' }, description: `An order, as ${caption} sends it.` }),
    Route({
      summary: `Take ${caption}'s order webhook`,
      description: 'The signature stands in for a key. The order becomes an advisory one.',
      roles: 'anyone',
      answers: DeliveryDto,
      problems: [
        ...BODY_PROBLEMS,
        'unauthorized',
        'not-found',
        'database-unavailable',
        'overloaded',
      ],
    }),
  );

@ApiController('platforms', 'Platforms')
export class PlatformsController {
  constructor(private readonly deliveries: DeliveriesService) {}

  @WebhookRoute(SHOPIFY, 'Shopify')
  receiveShopify(@Req() request: Request): Promise<DeliveryDto> {
    return this.deliveries.receive(SHOPIFY, request);
  }

  @WebhookRoute(WOOCOMMERCE, 'WooCommerce')
  receiveWooCommerce(@Req() request: Request): Promise<DeliveryDto> {
    return this.deliveries.receive(WOOCOMMERCE, request);
  }
}
