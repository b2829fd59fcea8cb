import { Injectable } from '@nestjs/common';
import {
  GlobalSettingsService,
  ProductVariant,
  StockLevelService,
  StockMovement,
  TransactionalConnection,
  TranslatorService,
  type ID,
  type RequestContext,
} from '@vendure/core';
import type { ProductUpdate } from 'ordergate/client';
import { clipped, skuOf } from './to-request.js';

/** Reads Vendure's variants, and says them in Ordergate's terms. */
@Injectable()
export class ProductReader {
  constructor(
    private readonly connection: TransactionalConnection,
    private readonly settings: GlobalSettingsService,
    private readonly stockLevels: StockLevelService,
    private readonly translator: TranslatorService,
  ) {}

  /** These variants' products, by SKU. Vendure lets variants share one: their stock is pooled. */
  async productsOf(ctx: RequestContext, ids: ID[]): Promise<Map<string, ProductUpdate>> {
    const products = new Map<string, ProductUpdate>();
    for (const namesakes of await this.withNamesakes(ctx, ids)) {
      const onSale = namesakes.filter(isOnSale);
      const first = onSale[0] ?? namesakes[0];
      if (!first) continue;
      const counted = onSale.length > 0 ? onSale : [first];
      const stocks = await Promise.all(counted.map((variant) => this.stockOf(ctx, variant)));
      const stock = stocks.reduce((total, one) => total + one);
      products.set(skuOf(first), {
        name: clipped(this.translator.translate(first, ctx).name.trim() || skuOf(first)),
        stock: Number.isFinite(stock) ? stock : null,
        active: onSale.length > 0,
      });
    }
    return products;
  }

  private async withNamesakes(ctx: RequestContext, ids: ID[]): Promise<ProductVariant[][]> {
    if (ids.length === 0) return [];
    const query = this.connection.getRepository(ctx, ProductVariant).createQueryBuilder('variant');
    const skus = query
      .subQuery()
      .select('LOWER(TRIM(given.sku))')
      .from(ProductVariant, 'given')
      .where("given.id IN (:...ids) AND TRIM(given.sku) <> ''");
    const variants = await query
      .leftJoinAndSelect('variant.translations', 'translation')
      .leftJoinAndSelect('variant.product', 'product')
      .where(`variant.id IN (:...ids) OR LOWER(TRIM(variant.sku)) IN ${skus.getQuery()}`, { ids })
      .orderBy('variant.id')
      .getMany();
    const bySku = new Map<string, ProductVariant[]>();
    for (const variant of variants) {
      const key = skuOf(variant).toLowerCase();
      bySku.set(key, [...(bySku.get(key) ?? []), variant]);
    }
    return [...bySku.values()];
  }

  /**
   * What Ordergate may promise. It counts its own orders, the unpaid ones too, so only the
   * allocations of other orders are taken off. A payment then changes nothing here.
   */
  private async stockOf(ctx: RequestContext, variant: ProductVariant): Promise<number> {
    const { trackInventory, outOfStockThreshold } = await this.settings.getSettings(ctx);
    const flag: string = variant.trackInventory;
    if (flag === 'FALSE' || (flag === 'INHERIT' && !trackInventory)) return Infinity;
    const threshold = variant.useGlobalOutOfStockThreshold
      ? outOfStockThreshold
      : variant.outOfStockThreshold;
    const level = await this.stockLevels.getAvailableStock(ctx, variant.id);
    const others = level.stockAllocated > 0 ? await this.allocatedToOthers(ctx, variant.id) : 0;
    return Math.max(0, level.stockOnHand - threshold - Math.min(others, level.stockAllocated));
  }

  private async allocatedToOthers(ctx: RequestContext, id: ID): Promise<number> {
    // A sale's quantity is negative, and a release's is not.
    const signed = "CASE movement.type WHEN 'RELEASE' THEN -1 ELSE 1 END * movement.quantity";
    const reserved = 'owner.customFields.ordergateReserved';
    const row = await this.connection
      .getRepository(ctx, StockMovement)
      .createQueryBuilder('movement')
      .select(`SUM(${signed})`, 'units')
      .innerJoin('movement.orderLine', 'line')
      .innerJoin('line.order', 'owner')
      .where('movement.productVariant = :id', { id })
      .andWhere("movement.type IN ('ALLOCATION', 'SALE', 'RELEASE')")
      .andWhere(`(${reserved} IS NULL OR ${reserved} = :no)`, { no: false })
      .getRawOne<{ units: string | null }>();
    return Math.max(0, Number(row?.units ?? 0));
  }
}

function isOnSale({ enabled, deletedAt, product }: ProductVariant): boolean {
  return enabled && !deletedAt && product.enabled && !product.deletedAt;
}
