import { Post } from '@nestjs/common';
import { BODY_PROBLEMS } from '../../http/body.js';
import { ApiController, CurrentCaller, Route, type RouteOptions } from '../../http/decorators.js';
import type { Caller } from '../../http/exchange.js';
import { IdParam, ValidBody } from '../../http/validation/parameters.js';
import { OrderMovesService } from './order-moves.service.js';
import { MoveDto, OrderConflictDto, OrderDto } from '../order.dto.js';

const MoveRoute = (summary: string, roles: RouteOptions['roles']): MethodDecorator =>
  Route({
    summary,
    description: 'A repeat is harmless.',
    roles,
    answers: OrderDto,
    problems: [...BODY_PROBLEMS, 'not-found', 'invalid-transition'],
    problemBodies: { 409: OrderConflictDto },
  });

const MoveBody = (): ParameterDecorator => ValidBody(MoveDto, { required: false });

@ApiController('orders', 'Orders')
export class OrderLifeController {
  constructor(private readonly moves: OrderMovesService) {}

  @Post(':id/cancel')
  @MoveRoute('Cancel an accepted or held order, and free its stock', ['checkout'])
  cancelOrder(
    @IdParam() id: string,
    @CurrentCaller() by: Caller,
    @MoveBody() { note }: MoveDto,
  ): Promise<OrderDto> {
    return this.moves.move(id, 'cancel', by.name, note);
  }

  @Post(':id/fulfill')
  @MoveRoute('Fulfil an accepted order, and take its units from the stock', ['checkout'])
  fulfillOrder(
    @IdParam() id: string,
    @CurrentCaller() by: Caller,
    @MoveBody() { note }: MoveDto,
  ): Promise<OrderDto> {
    return this.moves.move(id, 'fulfill', by.name, note);
  }

  @Post(':id/approve')
  @MoveRoute('Approve a held order', ['reviewer'])
  approveOrder(
    @IdParam() id: string,
    @CurrentCaller() by: Caller,
    @MoveBody() { note }: MoveDto,
  ): Promise<OrderDto> {
    return this.moves.move(id, 'approve', by.name, note);
  }

  @Post(':id/reject')
  @MoveRoute('Reject a held order, and free its stock', ['reviewer'])
  rejectOrder(
    @IdParam() id: string,
    @CurrentCaller() by: Caller,
    @MoveBody() { note }: MoveDto,
  ): Promise<OrderDto> {
    return this.moves.move(id, 'reject', by.name, note);
  }
}
