import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Allow, ValidateIf } from 'class-validator';
import type { Amount } from '../domain/money.js';
import type { Product, SpecialPrice } from '../domain/product.js';
import { PageOf, PageQueryDto } from '../http/page.dto.js';
import {
  IsFlag,
  IsListOf,
  IsMapOf,
  IsText,
  Member,
  NUMERIC,
  Satisfies,
} from '../http/validation/members.js';
import { IsQuantity, IsStock, stockComplaint } from './quantity.js';
import {
  currencyComplaint,
  priceComplaint,
  SpecialPriceDto,
  SpecialPriceRequestDto,
} from './special-price.dto.js';

export const MAX_SPECIAL_PRICES = 100;
const STOCK = {
  type: 'number',
  nullable: true,
  description: 'On hand; `null`: not tracked.',
} as const;

/** For the members that each set the stock in their own way. */
function Without(...others: string[]): PropertyDecorator {
  return Satisfies('alone', (_value, holder) =>
    others.some((name) => holder[name] !== undefined)
      ? 'Send only one of stock, stockDelta and available.'
      : undefined,
  );
}

class ProductTermsDto {
  @IsMapOf(
    (price, currency) => currencyComplaint(currency) ?? priceComplaint(price),
    NUMERIC,
    200,
    {
      description: 'By currency. A product without prices may be ordered at any price.',
      example: { USD: '12.50' },
    },
  )
  prices?: Record<string, string | number | null> | null;

  @IsFlag({ description: 'False: discontinued.' }) active?: boolean | null;
  @IsFlag({ description: 'True: it may be ordered beyond its stock.' }) backorder?: boolean | null;

  @IsQuantity({ description: "A line's quantity is a multiple of this. Default: 1." })
  qtyStep?: number | null;

  @IsQuantity({ description: 'The least in one order.' }) minQty?: number | null;

  @IsQuantity({ description: "The most in one order, in place of the policy's `maxQuantity`." })
  maxQty?: number | null;

  @IsQuantity({ description: 'The most for one customer id or e-mail address, over all orders.' })
  maxPerCustomer?: number | null;

  @IsListOf(SpecialPriceRequestDto, MAX_SPECIAL_PRICES, {
    description:
      'Sale, quantity and group prices. A line may have any that applies, or the list price.',
  })
  specialPrices?: SpecialPriceRequestDto[] | null;
}

export class PutProductDto extends ProductTermsDto {
  @IsText({ required: true, example: 'Enamel mug' }) name!: string;

  @ApiProperty({ ...STOCK, example: 100 })
  @ValidateIf((_product, stock) => stock !== null)
  @Satisfies('stock', (stock) =>
    stock === undefined
      ? 'This member is required; null means not tracked.'
      : stockComplaint(stock),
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

  @IsStock({ description: STOCK.description })
  stock?: number | null;

  @Without('stock', 'available')
  @IsStock({ description: 'Added to the stock atomically.' })
  stockDelta?: number | null;

  @Without('stock')
  @IsStock({
    description: 'A figure that is net of open orders: the stock becomes this + reserved.',
  })
  available?: number | null;
}

export class ProductQueryDto extends PageQueryDto {
  @IsText({ description: 'Only products with this in their SKU or name.' }) search?: string;

  @Member(
    (value) => stockComplaint(/^-?[\d.]+$/.test(String(value)) ? Number(value) : NaN),
    { type: 'number' },
    { description: 'Only active products with at most this many available. 0: out of stock.' },
  )
  maxAvailable?: string;
}

export class ProductDto implements Product {
  @ApiProperty() sku!: string;
  @ApiProperty() name!: string;
  @ApiProperty(STOCK) stock!: number | null;
  @ApiProperty({ description: 'Promised to accepted and held orders.' })
  reserved!: number;
  @ApiProperty({ ...STOCK, description: 'stock − reserved.' }) available!: number | null;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'string' } }) prices!: Record<
    string,
    Amount
  >;
  @ApiProperty() active!: boolean;
  @ApiProperty() backorder!: boolean;
  @ApiPropertyOptional({ description: '1 if absent.' }) qtyStep?: number;
  @ApiPropertyOptional() minQty?: number;
  @ApiPropertyOptional() maxQty?: number;
  @ApiPropertyOptional() maxPerCustomer?: number;
  @ApiPropertyOptional({ type: [SpecialPriceDto] }) specialPrices?: SpecialPrice[];
}

export class ProductPageDto extends PageOf(ProductDto) {}
