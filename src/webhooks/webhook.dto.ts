import { ApiProperty } from '@nestjs/swagger';
import { PageOf, PageQueryDto } from '../http/page.dto.js';
import { IsOneOf } from '../http/validation/members.js';
import {
  isOpen,
  ORDER_STATUSES,
  type HistoryEntry,
  type OrderStatus,
} from '../orders/order-status.js';
import { OrderDto } from '../orders/order.dto.js';

export type EventType = `order.${OrderStatus | 'paid' | 'updated'}`;

/** What each event tells. */
export const EVENTS = {
  ...Object.fromEntries(
    ORDER_STATUSES.map((status) => [`order.${status}`, `An order entered the status "${status}"`]),
  ),
  'order.paid': "An order's payment succeeded",
  'order.updated': 'An order was replaced, or shipped or cancelled in part',
};
const EVENT_TYPES = Object.keys(EVENTS);

export function eventTypeOf({ action, status, items }: HistoryEntry): EventType {
  if (action === 'pay') return 'order.paid';
  return action === 'replace' || (items && isOpen(status)) ? 'order.updated' : `order.${status}`;
}

const STATES = ['pending', 'failed'] as const;
export type EventState = (typeof STATES)[number];

/** What the receiver is sent. */
export class OrderEventDto {
  @ApiProperty({ enum: EVENT_TYPES }) type!: EventType;
  @ApiProperty({ format: 'date-time', description: 'When it happened.' })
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
