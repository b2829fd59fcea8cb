import { Module } from '@nestjs/common';
import { CatalogService } from './catalog.service.js';
import { SampleCatalog } from './sample-catalog.js';

@Module({ providers: [CatalogService, SampleCatalog], exports: [CatalogService] })
export class CatalogModule {}
