import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { Database } from '../database/database.js';
import { CatalogService } from './catalog.service.js';
import type { PutProductDto } from './product.dto.js';

export const SAMPLES: Record<string, PutProductDto> = {
  'MUG-1': {
    name: 'Enamel mug',
    stock: 10_000,
    prices: { USD: '12.50', EUR: '11.50', GBP: '9.95' },
  },
  'TEA-1': { name: 'Smoked tea', stock: 500, prices: { USD: '8.00', EUR: '7.50', GBP: '6.50' } },
  'ESPRESSO-1': { name: 'Espresso machine', stock: 500, prices: { USD: '5400.00' } },
  'GUIDE-1': { name: 'Brewing guide (PDF)', stock: null, prices: { USD: '5.00' } },
  'discontinued-widget': { name: 'discontinued-widget', stock: 9, active: false },
  'old-model-phone': { name: 'old-model-phone', stock: 0 },
};

/** Gives a new embedded database something to order. */
@Injectable()
export class SampleCatalog implements OnModuleInit {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly catalog: CatalogService,
  ) {}

  async onModuleInit(): Promise<void> {
    if (!this.settings.sampleData || !this.database.embedded || !this.database.isNew) return;
    for (const [sku, product] of Object.entries(SAMPLES)) await this.catalog.put(sku, product);
  }
}
