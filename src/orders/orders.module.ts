import { Module } from '@nestjs/common';
import { ErasureService } from './erasure/erasure.service.js';
import { IntakeModule } from './intake/intake.module.js';
import { OrderMovesService } from './order-moves.service.js';
import { OrdersService } from './orders.service.js';
import { Admission } from './placement/admission.js';
import { FactGuesser } from './placement/fact-guesser.js';
import { OrderStore } from './placement/order-store.js';
import { PlacementService } from './placement/placement.service.js';
import { Replays } from './placement/replays.js';
import { ReviewQueue } from './review-queue.js';

const services = [PlacementService, OrdersService, OrderMovesService, ErasureService];

@Module({
  imports: [IntakeModule],
  providers: [...services, Admission, FactGuesser, OrderStore, Replays, ReviewQueue],
  exports: services,
})
export class OrdersModule {}
