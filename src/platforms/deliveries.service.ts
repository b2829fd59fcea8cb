import { Injectable } from '@nestjs/common';
import { ApiPropertyOptional } from '@nestjs/swagger';
import { createHmac, timingSafeEqual } from 'node:crypto';
import { Settings } from '../config/settings.js';
import { UnreadableInput } from '../domain/fault.js';
import { Problem } from '../domain/problem.js';
import { MIB, parseJson, readBytes } from '../http/body.js';
import { rawOf, type Request } from '../http/exchange.js';
import { Log } from '../observability/log.js';
import { Metrics } from '../observability/metrics.js';
import { OrderFollower } from './order-follower.js';
import type { Platform } from './platform.js';

// A platform's order is many times the size of ours.
const BODY_LIMIT = 8 * MIB;

export class DeliveryDto {
  @ApiPropertyOptional({ format: 'uuid' }) orderId?: string;
  @ApiPropertyOptional({ description: 'Why no order was stored.' }) ignored?: string;
}

/** Takes a platform's webhooks. They give up on a URL that fails, so only our own fault is a 5xx. */
@Injectable()
export class DeliveriesService {
  constructor(
    private readonly settings: Settings,
    private readonly follower: OrderFollower,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  async receive(platform: Platform, request: Request): Promise<DeliveryDto> {
    const secret = this.settings.platformSecrets[platform.name];
    if (!secret) {
      const detail = `Set ${platform.name.toUpperCase()}_WEBHOOK_SECRET to turn this route on.`;
      throw new Problem('not-found', detail);
    }
    const { headers } = rawOf(request);
    const bytes = request.rawBody ?? (await readBytes(request, BODY_LIMIT));
    if (platform.isPing?.(bytes)) return { ignored: 'A ping.' };
    if (!isSigned(bytes, secret, String(headers[platform.signatureHeader]))) {
      throw new Problem('unauthorized', `${platform.signatureHeader} does not sign this body.`);
    }
    const topic = String(headers[platform.topicHeader]);
    if (!platform.topics.test(topic)) return { ignored: 'This topic does not carry an order.' };

    try {
      const order = platform.read(parseJson(bytes.toString()), topic);
      if (order.state === 'draft') return { ignored: 'The order is a draft.' };
      return { orderId: await this.follower.follow(platform, order) };
    } catch (error) {
      const isTaken = error instanceof Problem && error.kind === 'duplicate-reference';
      if (!(isTaken || error instanceof UnreadableInput)) throw error;
      const ignored = `The order cannot be ${isTaken ? 'stored' : 'read'}. ${error.message}`;
      this.log.warn(`${platform.name}: ${ignored}`);
      this.metrics.countUnreadable(platform.name);
      return { ignored };
    }
  }
}

function isSigned(bytes: Buffer, secret: string, signature: string): boolean {
  const expected = Buffer.from(createHmac('sha256', secret).update(bytes).digest('base64'));
  const given = Buffer.from(signature);
  return given.length === expected.length && timingSafeEqual(given, expected);
}
