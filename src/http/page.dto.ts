import type { Type } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { DEFAULT_PAGE_SIZE, type Page, type PageRequest } from '../database/pagination.js';
import { IsText, Member, wholeComplaint } from './validation/members.js';

const MAX_PAGE_SIZE = 500;

export class PageQueryDto implements PageRequest {
  @Member((value) => wholeComplaint(Number(value), 1, MAX_PAGE_SIZE), {
    type: 'integer',
    minimum: 1,
    maximum: MAX_PAGE_SIZE,
    default: DEFAULT_PAGE_SIZE,
  })
  limit?: string;

  @IsText({ maxLength: 4096, description: "The previous page's `nextCursor`." })
  cursor?: string;
}

/** The base of a list route's answer: `class OrderPageDto extends PageOf(OrderDto) {}`. */
export function PageOf<Item>(item: Type<Item>): Type<Page<Item>> {
  class PageDto implements Page<Item> {
    @ApiProperty({ type: [item] }) data!: Item[];
    @ApiProperty({ type: 'string', nullable: true }) nextCursor!: string | null;
  }
  return PageDto;
}
