import { Module } from '@nestjs/common';
import { FactsModule } from '../facts/facts.module.js';
import { ErasureService } from './erasure/erasure.service.js';
import { OrderMovesService } from './life/order-moves.service.js';
import { OrdersService } from './orders.service.js';
import { Admission } from './placement/admission.js';
import { OrderStore } from './placement/order-store.js';
import { PlacementService } from './placement/placement.service.js';
import { Replays } from './placement/replays.js';
import { Submissions } from './placement/submissions.js';
import { Expiry } from './life/expiry.js';
import { EntryStore } from './search/entry-store.js';
import { OrderSearch } from './search/order-search.js';
import { SearchIndexer } from './search/search-indexer.js';

const services = [PlacementService, OrdersService, OrderMovesService, ErasureService];

@Module({
  imports: [FactsModule],
  providers: [
    ...services,
    OrderSearch,
    SearchIndexer,
    EntryStore,
    Admission,
    OrderStore,
    Replays,
    Submissions,
    Expiry,
  ],
  exports: services,
})
export class OrdersModule {}
