import { applyDecorators, Post, Res } from '@nestjs/common';
import { ApiBody } from '@nestjs/swagger';
import { BODY_PROBLEMS, readJson } from '../../http/body.js';
import { ApiController, CurrentCaller, Route, type RouteOptions } from '../../http/decorators.js';
import type { Caller, Reply } from '../../http/exchange.js';
import { FromRequest, IdParam, ValidBody } from '../../http/validation/parameters.js';
import { IdempotencyKey, markReplay } from '../idempotency.js';
import { shownTo } from '../order-view.js';
import { OrderDto } from '../order.dto.js';
import { PlacementService } from '../placement/placement.service.js';
import { MoveDto, PartMoveDto, PaymentResultDto } from './life.dto.js';
import { OrderMovesService } from './order-moves.service.js';

const LifeRoute = (options: Omit<RouteOptions, 'answers'>): MethodDecorator =>
  applyDecorators(
    Route({
      description: 'A repeat is harmless.',
      ...options,
      answers: OrderDto,
      problems: [...BODY_PROBLEMS, 'not-found', 'invalid-transition', ...(options.problems ?? [])],
    }),
  );

const IN_PART = {
  description: 'With `items`, only those units move; send an Idempotency-Key with them.',
  roles: ['checkout'],
  problems: ['idempotency-key-reused'],
} satisfies Partial<RouteOptions>;

/** What happens to an order once it is in. */
@ApiController('orders', 'Orders')
export class OrderLifeController {
  constructor(
    private readonly placement: PlacementService,
    private readonly moves: OrderMovesService,
  ) {}

  @Post(':id/payment')
  @LifeRoute({
    summary: 'Report how a payment ended',
    description:
      'A failure is recorded as a decline. A success is judged, and can hold the order but never refuse it.',
    roles: ['checkout'],
    problems: ['idempotency-key-reused', 'overloaded'],
  })
  async reportPayment(
    @IdParam() id: string,
    @FromRequest(readJson, ApiBody({ type: PaymentResultDto })) body: unknown,
    @IdempotencyKey() idempotencyKey: string | undefined,
    @CurrentCaller() by: Caller,
    @Res({ passthrough: true }) reply: Reply,
  ): Promise<OrderDto> {
    const result = await this.placement.pay(id, body, { caller: by.name, idempotencyKey });
    return shownTo(by, markReplay(reply, result).order);
  }

  @Post(':id/cancel')
  @LifeRoute({ summary: 'Cancel an accepted or held order, and free its stock', ...IN_PART })
  async cancelOrder(
    @IdParam() id: string,
    @ValidBody(PartMoveDto, { required: false }) body: PartMoveDto,
    @IdempotencyKey() idempotencyKey: string | undefined,
    @CurrentCaller() by: Caller,
    @Res({ passthrough: true }) reply: Reply,
  ): Promise<OrderDto> {
    const options = { ...body, actor: by.name, idempotencyKey };
    return shownTo(by, markReplay(reply, await this.moves.moveItems(id, 'cancel', options)).order);
  }

  @Post(':id/fulfill')
  @LifeRoute({ summary: 'Fulfil an accepted order, and take its units from the stock', ...IN_PART })
  async fulfillOrder(
    @IdParam() id: string,
    @ValidBody(PartMoveDto, { required: false }) body: PartMoveDto,
    @IdempotencyKey() idempotencyKey: string | undefined,
    @CurrentCaller() by: Caller,
    @Res({ passthrough: true }) reply: Reply,
  ): Promise<OrderDto> {
    const options = { ...body, actor: by.name, idempotencyKey };
    return shownTo(by, markReplay(reply, await this.moves.moveItems(id, 'fulfill', options)).order);
  }

  @Post(':id/approve')
  @LifeRoute({ summary: 'Approve a held order', roles: ['reviewer'] })
  approveOrder(
    @IdParam() id: string,
    @CurrentCaller() by: Caller,
    @ValidBody(MoveDto, { required: false }) { note }: MoveDto,
  ): Promise<OrderDto> {
    return this.moves.move(id, 'approve', by.name, note);
  }

  @Post(':id/reject')
  @LifeRoute({ summary: 'Reject a held order, and free its stock', roles: ['reviewer'] })
  rejectOrder(
    @IdParam() id: string,
    @CurrentCaller() by: Caller,
    @ValidBody(MoveDto, { required: false }) { note }: MoveDto,
  ): Promise<OrderDto> {
    return this.moves.move(id, 'reject', by.name, note);
  }
}
