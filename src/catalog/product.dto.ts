import { ApiProperty } from '@nestjs/swagger';
import { Allow, ValidateIf } from 'class-validator';
import { isCurrency } from '../domain/currency.js';
import type { Amount } from '../domain/money.js';
import type { Product } from '../domain/product.js';
import { PageOf, PageQueryDto } from '../http/page.dto.js';
import {
  amountComplaint,
  IsFlag,
  IsMapOf,
  IsText,
  IsWhole,
  NUMERIC,
  Satisfies,
  wholeComplaint,
} from '../http/validation/members.js';

export const MAX_STOCK = 10 ** 12;
const STOCK = {
  type: 'integer',
  nullable: true,
  description: 'On hand; `null`: not tracked.',
} as const;

function priceComplaint(price: unknown, currency: string): string | undefined {
  if (!isCurrency(currency.toUpperCase())) return 'This is not an ISO 4217 currency code.';
  return amountComplaint(price) ?? (Number(price) < 0 ? 'A price cannot be negative.' : undefined);
}

class ProductTermsDto {
  @IsMapOf(priceComplaint, NUMERIC, 200, {
    description: 'By currency. A product without prices may be ordered at any price.',
    example: { USD: '12.50' },
  })
  prices?: Record<string, string | number | null> | null;

  @IsFlag({ description: 'False: discontinued.' }) active?: boolean | null;
  @IsFlag({ description: 'True: it may be ordered beyond its stock.' }) backorder?: boolean | null;
}

export class PutProductDto extends ProductTermsDto {
  @IsText({ required: true, example: 'Enamel mug' }) name!: string;

  @ApiProperty({ ...STOCK, example: 100 })
  @ValidateIf((_product, stock) => stock !== null)
  @Satisfies('stock', (stock) =>
    stock === undefined
      ? 'This member is required; null means not tracked.'
      : wholeComplaint(stock, 0, MAX_STOCK),
  )
  stock!: number | null;

  // Read-only, and ignored, so that what was read can be sent back.
  @Allow() sku?: unknown;
  @Allow() reserved?: unknown;
  @Allow() available?: unknown;
}

export class PatchProductDto extends ProductTermsDto {
  @Satisfies('notBlank', (name) =>
    String(name).trim() === '' ? 'This must not be blank.' : undefined,
  )
  @IsText()
  name?: string | null;

  @ApiProperty({ ...STOCK, required: false })
  @IsWhole(0, MAX_STOCK)
  stock?: number | null;

  @Satisfies('alone', (_delta, { stock }) =>
    stock === undefined ? undefined : 'Send stock or stockDelta, not both.',
  )
  @IsWhole(-MAX_STOCK, MAX_STOCK, { description: 'Added to the stock atomically.' })
  stockDelta?: number | null;
}

export class ProductQueryDto extends PageQueryDto {
  @IsText({ description: 'Only products with this in their SKU or name.' }) search?: string;
}

export class ProductDto implements Product {
  @ApiProperty() sku!: string;
  @ApiProperty() name!: string;
  @ApiProperty(STOCK) stock!: number | null;
  @ApiProperty({ type: 'integer', description: 'Promised to accepted and held orders.' })
  reserved!: number;
  @ApiProperty({ ...STOCK, description: 'stock − reserved.' }) available!: number | null;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'string' } }) prices!: Record<
    string,
    Amount
  >;
  @ApiProperty() active!: boolean;
  @ApiProperty() backorder!: boolean;
}

export class ProductPageDto extends PageOf(ProductDto) {}
