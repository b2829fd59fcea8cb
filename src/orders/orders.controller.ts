import { Get, Post, Req, Res } from '@nestjs/common';
import { ApiAcceptedResponse, ApiBody, ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { assertDecided } from '../chain/findings.js';
import type { PlacementMode } from '../chain/order-intake.js';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { DecisionDto } from '../decisions/verdict.dto.js';
import { Problem } from '../domain/problem.js';
import { codesOf } from '../domain/verdict.js';
import { BODY_PROBLEMS, readJson } from '../http/body.js';
import { ApiController, CurrentCaller, Route } from '../http/decorators.js';
import type { Caller, Reply, Request } from '../http/exchange.js';
import { FromRequest, IdParam, ValidQuery } from '../http/validation/parameters.js';
import { Log } from '../observability/log.js';
import { EXAMPLE_ORDERS } from './example-orders.js';
import { IdempotencyKey, markReplay } from './idempotency.js';
import { shownTo } from './order-view.js';
import { Mode } from './request/mode.js';
import { OrderRequestDto } from './request/order-request.dto.js';
import { OrderDto, OrderPageDto, OrderQueryDto } from './order.dto.js';
import { OrdersService } from './orders.service.js';
import { PlacementService } from './placement/placement.service.js';

// The services check it against the DTO themselves, since a host application calls them directly.
const OrderBody = (): ParameterDecorator =>
  FromRequest(readJson, ApiBody({ type: OrderRequestDto, examples: EXAMPLE_ORDERS }));

const headers = {
  Location: { description: "The order's address.", schema: { type: 'string' } },
  'Idempotent-Replayed': {
    description: '`true` on a repeated answer.',
    schema: { type: 'string' },
  },
};

@ApiController('orders', 'Orders')
export class OrdersController {
  constructor(
    private readonly placement: PlacementService,
    private readonly chain: ValidationChainService,
    private readonly orders: OrdersService,
    private readonly log: Log,
  ) {}

  @Post()
  @ApiCreatedResponse({
    type: OrderDto,
    headers,
    description: 'Accepted, with its stock reserved.',
  })
  @ApiAcceptedResponse({
    type: OrderDto,
    headers,
    description: 'Held for review, with its stock reserved.',
  })
  @ApiOkResponse({ type: OrderDto, headers, description: 'Replaced, with its units swapped.' })
  @Route({
    summary: 'Decide on an order, and place it',
    description: 'Every link of the chain runs, so a refusal names every fault at once.',
    roles: ['checkout'],
    status: 201,
    problems: [
      ...BODY_PROBLEMS,
      'duplicate-reference',
      'order-rejected',
      'idempotency-key-reused',
      'chain-unavailable',
      'overloaded',
    ],
  })
  async placeOrder(
    @OrderBody() body: unknown,
    @Mode() mode: PlacementMode,
    @IdempotencyKey() idempotencyKey: string | undefined,
    @CurrentCaller() by: Caller,
    @Req() { url }: Request,
    // Answered here, since Nest keeps each request that it answers until a full collection.
    @Res() reply: Reply,
  ): Promise<void> {
    const options = { caller: by.name, idempotencyKey, ...mode };
    const { decision, order, isReplay } = markReplay(
      reply,
      await this.placement.place(body, options),
    );
    const { decisionId, outcome, errors } = decision;
    this.log.info(isReplay ? 'replay' : 'order', {
      requestId: by.requestId,
      decisionId,
      orderId: order?.id,
      outcome,
      codes: codesOf(decision),
    });

    if (!order) {
      const detail = `The order has ${errors.length === 1 ? 'a fault' : `${errors.length} faults`}.`;
      throw new Problem('order-rejected', detail, decision);
    }
    reply
      .status(order.status === 'review' ? 202 : order.revision > 1 ? 200 : 201)
      .header('Location', `${url.replace(/\/?(\?.*)?$/, '')}/${order.id}`)
      .send(shownTo(by, order));
  }

  @Post('validate')
  @Route({
    summary: 'Decide on an order without placing it',
    description: 'Nothing is stored, reserved or counted. A rejection is a 200 too.',
    roles: ['checkout'],
    answers: DecisionDto,
    problems: [...BODY_PROBLEMS, 'duplicate-reference', 'chain-unavailable'],
  })
  async validateOrder(
    @OrderBody() body: unknown,
    @Mode() mode: PlacementMode,
  ): Promise<DecisionDto> {
    return assertDecided(await this.chain.validate(body, mode));
  }

  @Get()
  @Route({
    summary: 'List orders',
    roles: ['reviewer'],
    answers: OrderPageDto,
    problems: ['invalid-request'],
  })
  listOrders(
    @ValidQuery(OrderQueryDto, { kept: 'reference' }) query: OrderQueryDto,
  ): Promise<OrderPageDto> {
    return this.orders.list(query);
  }

  @Get(':id')
  @Route({
    summary: 'Read an order and its history',
    roles: ['checkout', 'reviewer'],
    answers: OrderDto,
    problems: ['not-found'],
  })
  async getOrder(@IdParam() id: string, @CurrentCaller() by: Caller): Promise<OrderDto> {
    return shownTo(by, await this.orders.find(id));
  }
}
