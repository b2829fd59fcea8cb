import { ApiProperty, ApiPropertyOptional, IntersectionType, PartialType } from '@nestjs/swagger';
import { OrderContentDto } from '../decisions/order-content.dto.js';
import { DecisionDto } from '../decisions/verdict.dto.js';
import { PageOf, PageQueryDto } from '../http/page.dto.js';
import { PeriodDto } from '../http/period.dto.js';
import { ProblemDto } from '../http/problem.dto.js';
import { IsOneOf, IsText } from '../http/validation/members.js';
import {
  ACTIONS,
  ORDER_STATUSES,
  PAYMENT_STATUSES,
  type HistoryEntry,
  type MovedItem,
  type OrderStatus,
  type PaymentStatus,
} from './order-status.js';

class MovedItemDto implements MovedItem {
  @ApiProperty() sku!: string;
  @ApiProperty() qty!: number;
}

class HistoryEntryDto implements HistoryEntry {
  @ApiProperty({ enum: ACTIONS }) action!: HistoryEntry['action'];
  @ApiProperty({ enum: ORDER_STATUSES }) status!: OrderStatus;
  @ApiProperty({ description: "The API key's name, or `ordergate` for an expiry." }) actor!: string;
  @ApiProperty({ format: 'date-time' }) at!: string;
  @ApiPropertyOptional() note?: string;
  @ApiPropertyOptional({ format: 'uuid', description: 'Of a replacement or a payment.' })
  decisionId?: string;
  @ApiPropertyOptional({ type: 'boolean', description: 'This revision is advisory.' })
  advisory?: true;
  @ApiPropertyOptional({ type: [MovedItemDto], description: 'What a move in part moved.' })
  items?: MovedItem[];
}

/** A stored order, with its latest decision. */
export class OrderDto extends IntersectionType(OrderContentDto, DecisionDto) {
  @ApiProperty({ format: 'uuid' }) id!: string;
  @ApiProperty({ enum: ORDER_STATUSES }) status!: OrderStatus;
  @ApiPropertyOptional({
    enum: ORDER_STATUSES,
    description: 'On a replay, if the order has since moved on.',
  })
  currentStatus?: OrderStatus;
  @ApiProperty({ type: 'integer', description: 'From 1. Each replacement adds one.' })
  revision!: number;
  @ApiPropertyOptional({ type: 'boolean', description: 'It takes no stock, and never expires.' })
  advisory?: true;
  @ApiPropertyOptional({ enum: PAYMENT_STATUSES, description: 'Absent where nothing was said.' })
  paymentStatus?: PaymentStatus;
  @ApiPropertyOptional({
    format: 'date-time',
    description: 'While it is unpaid: when it will be cancelled.',
  })
  expiresAt?: string;
  @ApiProperty({ format: 'date-time' }) createdAt!: string;
  @ApiProperty({ format: 'date-time' }) updatedAt!: string;
  @ApiPropertyOptional({
    format: 'date-time',
    description: 'While it is held: when it will be rejected.',
  })
  reviewExpiresAt?: string;
  @ApiPropertyOptional({ format: 'date-time', description: 'When its personal data was erased.' })
  erasedAt?: string;
  @ApiProperty({ type: [HistoryEntryDto] }) history!: HistoryEntry[];
}

export class OrderPageDto extends PageOf(OrderDto) {
  @ApiPropertyOptional({
    description: 'This search left out older orders that are not yet indexed.',
  })
  incomplete?: boolean;
}

/** The decision's members are there with `order-rejected` and `chain-unavailable`. */
export class DecisionProblemDto extends IntersectionType(ProblemDto, PartialType(DecisionDto)) {}

export class OrderConflictDto extends ProblemDto {
  @ApiProperty({ format: 'uuid' }) orderId!: string;
  @ApiPropertyOptional({ enum: ORDER_STATUSES }) orderStatus?: OrderStatus;
}

export class OrderQueryDto extends IntersectionType(PageQueryDto, PeriodDto) {
  @IsOneOf(ORDER_STATUSES) status?: OrderStatus;
  @IsText() reference?: string;
  @IsText({ description: 'Part of a reference, an e-mail address, a phone number or a name.' })
  search?: string;
  @IsOneOf(['newest', 'oldest'], { description: 'Which come first. Default: newest.' })
  sort?: 'newest' | 'oldest';
}
