import { ApiProperty } from '@nestjs/swagger';
import { PageOf, PageQueryDto } from '../http/page.dto.js';
import { IsOneOf } from '../http/validation/members.js';
import { ORDER_STATUSES, type OrderStatus } from '../orders/order-status.js';
import { OrderDto } from '../orders/order.dto.js';

export type EventType = `order.${OrderStatus}`;
export const EVENT_TYPES = ORDER_STATUSES.map((status): EventType => `order.${status}`);

const STATES = ['pending', 'failed'] as const;
export type EventState = (typeof STATES)[number];

/** What the receiver is sent. */
export class OrderEventDto {
  @ApiProperty({ enum: EVENT_TYPES }) type!: EventType;
  @ApiProperty({ format: 'date-time', description: 'When the order entered the status.' })
  timestamp!: string;
  @ApiProperty({ description: 'The order as it was at that moment.' }) data!: OrderDto;
}

export class UndeliveredEventDto {
  @ApiProperty({ format: 'uuid', description: 'Sent as the header `webhook-id`.' }) id!: string;
  @ApiProperty({ enum: EVENT_TYPES }) type!: EventType;
  @ApiProperty({ format: 'date-time' }) timestamp!: string;
  @ApiProperty({ format: 'uuid' }) orderId!: string;
  @ApiProperty({ enum: STATES, description: 'A failed event is sent only on request.' })
  state!: EventState;
  @ApiProperty({ type: 'integer' }) attempts!: number;
  @ApiProperty({ type: Date, nullable: true }) nextAttemptAt!: Date | null;
  @ApiProperty({ type: 'string', nullable: true }) lastError!: string | null;
}

export class UndeliveredEventPageDto extends PageOf(UndeliveredEventDto) {}

export class EventQueryDto extends PageQueryDto {
  @IsOneOf(STATES) state?: EventState;
}

export class RetriedDto {
  @ApiProperty({ type: 'integer', description: 'How many events are now due.' }) retried!: number;
}
