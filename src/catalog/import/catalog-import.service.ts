import { Injectable } from '@nestjs/common';
import { ValidationChainService } from '../../chain/validation-chain.service.js';
import { Database } from '../../database/database.js';
import { lockUntilCommit } from '../../database/locks.js';
import { splitPair } from '../../files/column-map.js';
import { quote, type Remark } from '../../files/file-fault.js';
import type { ImportQueryDto, ImportResultDto } from './import.dto.js';
import { UnreadableCatalog } from './product-change.js';
import { PRODUCT_MEMBERS } from './product-members.js';
import { type CatalogFile, readCatalog } from './read-catalog.js';
import { Remarks } from './remarks.js';
import { StagedProducts } from './staged-products.js';

/** Applies a catalogue file in one transaction, or not at all. Reservations are never touched. */
@Injectable()
export class CatalogImportService {
  private lastImport: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly chains: ValidationChainService,
  ) {}

  /** Imports take turns, which bounds their memory and leaves the connections to the orders. */
  import(file: Buffer, options: ImportQueryDto): Promise<ImportResultDto> {
    const result = this.lastImport.then(() => this.run(file, options));
    this.lastImport = result.catch(() => undefined);
    return result;
  }

  private async run(file: Buffer, options: ImportQueryDto): Promise<ImportResultDto> {
    const dryRun = options.dryRun === 'true';
    const catalog = await readCatalog(file, {
      ...options,
      currency: options.currency?.trim().toUpperCase(),
      defaultCurrency: this.chains.live.policy.currencies[0],
      map: new Map([options.map ?? []].flat().map(splitPair)),
    });
    const { created, updated } = await this.database.transaction((manager) =>
      StagedProducts.use(
        manager,
        catalog.changes,
        options.stock === 'available',
        async (staged) => {
          if (!dryRun) await lockUntilCommit(manager, 'catalog-import');
          checkNewProducts(catalog, await staged.incompleteNewKeys());
          checkLimits(catalog, await staged.unorderableKeys());
          return dryRun ? staged.count() : staged.apply();
        },
      ),
    );
    const unchanged = catalog.changes.size - created - updated;
    const { layout, columns } = catalog;
    const [warnings, members] = [catalog.warnings.list(), PRODUCT_MEMBERS.names];
    return { created, updated, unchanged, dryRun, warnings, layout, columns, members };
  }
}

/** A row may leave out what a product already has, but a new product has nothing. */
function checkNewProducts({ changes, columns, warnings }: CatalogFile, keys: string[]): void {
  const headerOf = (wanted: string): string | undefined =>
    columns.find(({ member }) => member === wanted)?.header;
  const hasPrices = !!(headerOf('price') ?? headerOf('salePrice'));
  const errors = new Remarks();
  const incomplete = new Set(keys);
  for (const [key, { row, sku, name, stock, prices }] of changes) {
    if (!incomplete.has(key)) continue;
    const lacks = (what: string, so: string): Remark => ({
      row,
      column: headerOf(what) ?? what,
      detail: `${quote(sku)} is new and has no ${what}, so ${so}.`,
    });
    if (name === undefined) errors.add('name', lacks('name', 'it cannot be created'));
    if (stock === undefined) warnings.add('no stock', lacks('stock', 'its stock is not tracked'));
    if (hasPrices && Object.keys(prices).length === 0) {
      warnings.add('no price', lacks('price', 'it can be ordered at any price'));
    }
  }
  const faults = errors.list();
  if (faults.length > 0) throw new UnreadableCatalog(faults, columns);
}

/** Limits that contradict each other would refuse every order. Some may be the product's already. */
function checkLimits({ changes, columns }: CatalogFile, keys: string[]): void {
  if (keys.length === 0) return;
  const errors = new Remarks();
  const detail =
    'No quantity could be ordered: minQty and qtyStep ask for more than maxQty or maxPerCustomer.';
  for (const key of keys)
    errors.add('', { row: changes.get(key)?.row ?? null, column: null, detail });
  throw new UnreadableCatalog(errors.list(), columns);
}
