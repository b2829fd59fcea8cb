import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { paginate } from '../database/pagination.js';
import { UnreadableInput } from '../domain/fault.js';
import { Problem } from '../domain/problem.js';
import { availableOf, productKey } from '../domain/product.js';
import { exactQty } from '../domain/units.js';
import { LIMITS, NO_TERMS, withPrices, withTerms } from './product-terms.js';
import type {
  PatchProductDto,
  ProductDto,
  ProductPageDto,
  ProductQueryDto,
  PutProductDto,
} from './product.dto.js';
import { ProductRecord } from './product.entity.js';
import { MAX_STOCK } from './quantity.js';

/** Keeps the products. `reserved` belongs to the orders, and nothing here touches it. */
@Injectable()
export class CatalogService {
  constructor(private readonly database: Database) {}

  async find(sku: string): Promise<ProductDto> {
    return toDto(
      found(await this.database.manager.findOneBy(ProductRecord, { key: productKey(sku) })),
    );
  }

  list({ search, maxAvailable, ...page }: ProductQueryDto): Promise<ProductPageDto> {
    const query = this.database.getRepository(ProductRecord).createQueryBuilder('p');
    if (search) {
      query.where('(strpos(p.key, :part) > 0 OR strpos(p.nameKey, :part) > 0)', {
        part: productKey(search),
      });
    }
    if (maxAvailable !== undefined) {
      query.andWhere('p.active AND p.stock - p.reserved <= :maxAvailable', { maxAvailable });
    }
    return paginate(query, ['key'], 'ASC', page, toDto);
  }

  async put(sku: string, given: PutProductDto): Promise<ProductDto> {
    const { name, stock, prices, active, backorder } = given;
    const product = {
      key: productKey(sku),
      sku: sku.trim(),
      ...named(name),
      stock,
      prices: withPrices({}, prices),
      active: active ?? true,
      backorder: backorder ?? false,
      ...withTerms(NO_TERMS, given),
    };
    await this.database.manager.upsert(ProductRecord, product, ['key']);
    return this.find(sku);
  }

  patch(sku: string, changes: PatchProductDto): Promise<ProductDto> {
    return this.database.transaction(async (manager) => {
      const where = { key: productKey(sku) };
      const product = found(
        await manager.findOne(ProductRecord, { where, lock: { mode: 'for_no_key_update' } }),
      );
      const changed = {
        ...named(changes.name ?? product.name),
        stock: stockAfter(product, changes),
        prices: withPrices(product.prices, changes.prices),
        active: changes.active ?? product.active,
        backorder: changes.backorder ?? product.backorder,
        ...withTerms(product, changes),
      };
      await manager.update(ProductRecord, where, changed);
      return toDto({ ...product, ...changed });
    });
  }
}

function stockAfter(product: ProductRecord, changes: PatchProductDto): number | null {
  const { stock = product.stock, stockDelta, available } = changes;
  if (available !== undefined) {
    return available === null ? null : sumInRange(available, product.reserved, '#/available');
  }
  if (stockDelta == null) return stock && exactQty(stock);
  if (stock !== null) return sumInRange(stock, stockDelta, '#/stockDelta');
  throw new Problem('stock-not-tracked', 'There is no stock to add to. Set `stock` first.');
}

function sumInRange(one: number, other: number, pointer: string): number {
  const stock = exactQty(one + other);
  if (Math.abs(stock) <= MAX_STOCK) return stock;
  throw new UnreadableInput([{ pointer, detail: `This takes the stock beyond ±${MAX_STOCK}.` }]);
}

function named(name: string): Pick<ProductRecord, 'name' | 'nameKey'> {
  return { name: name.trim(), nameKey: productKey(name) };
}

function found(product: ProductRecord | null): ProductRecord {
  if (!product) throw new Problem('not-found', 'No product has this SKU.');
  return product;
}

function toDto(product: ProductRecord): ProductDto {
  const { sku, name, stock, reserved, prices, active, backorder } = product;
  const available = availableOf(product);
  const dto: ProductDto = { sku, name, stock, reserved, available, prices, active, backorder };
  for (const limit of LIMITS) if (product[limit] !== null) dto[limit] = product[limit];
  if (product.specialPrices) dto.specialPrices = product.specialPrices;
  return dto;
}
