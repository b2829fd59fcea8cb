import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { paginate } from '../database/pagination.js';
import { formatAmount, toMicros, type Amount } from '../domain/money.js';
import { Problem } from '../domain/problem.js';
import { availableOf, productKey } from '../domain/product.js';
import type {
  PatchProductDto,
  ProductDto,
  ProductPageDto,
  ProductQueryDto,
  PutProductDto,
} from './product.dto.js';
import { ProductRecord } from './product.entity.js';

type Prices = Record<string, Amount>;

/** Keeps the products. `reserved` belongs to the orders, and nothing here touches it. */
@Injectable()
export class CatalogService {
  constructor(private readonly database: Database) {}

  async find(sku: string): Promise<ProductDto> {
    return toDto(
      found(await this.database.manager.findOneBy(ProductRecord, { key: productKey(sku) })),
    );
  }

  list({ search, ...page }: ProductQueryDto): Promise<ProductPageDto> {
    const query = this.database.getRepository(ProductRecord).createQueryBuilder('p');
    if (search) {
      query.where('(strpos(p.key, :part) > 0 OR strpos(p.nameKey, :part) > 0)', {
        part: productKey(search),
      });
    }
    return paginate(query, ['key'], 'ASC', page, toDto);
  }

  async put(
    sku: string,
    { name, stock, prices, active, backorder }: PutProductDto,
  ): Promise<ProductDto> {
    const product = {
      key: productKey(sku),
      sku: sku.trim(),
      ...named(name),
      stock,
      prices: withPrices({}, prices),
      active: active ?? true,
      backorder: backorder ?? false,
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
        stock: stockAfter(product.stock, changes),
        prices: withPrices(product.prices, changes.prices),
        active: changes.active ?? product.active,
        backorder: changes.backorder ?? product.backorder,
      };
      await manager.update(ProductRecord, where, changed);
      return toDto({ ...product, ...changed });
    });
  }
}

function stockAfter(current: number | null, { stock, stockDelta }: PatchProductDto): number | null {
  if (stockDelta == null) return stock === undefined ? current : stock;
  if (current !== null) return current + stockDelta;
  throw new Problem('stock-not-tracked', 'There is no stock to add to. Set `stock` first.');
}

function named(name: string): Pick<ProductRecord, 'name' | 'nameKey'> {
  return { name: name.trim(), nameKey: productKey(name) };
}

/** Changes only the currencies that are named. `null` removes a price. */
function withPrices(current: Prices, given: PutProductDto['prices']): Prices {
  const prices = { ...current };
  for (const [code, price] of Object.entries(given ?? {})) {
    const currency = code.toUpperCase();
    if (price === null) delete prices[currency];
    else prices[currency] = formatAmount(toMicros(price), currency);
  }
  return prices;
}

function found(product: ProductRecord | null): ProductRecord {
  if (!product) throw new Problem('not-found', 'No product has this SKU.');
  return product;
}

function toDto(product: ProductRecord): ProductDto {
  const { sku, name, stock, reserved, prices, active, backorder } = product;
  return { sku, name, stock, reserved, available: availableOf(product), prices, active, backorder };
}
