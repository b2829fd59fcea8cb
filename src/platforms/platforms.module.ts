import { Module } from '@nestjs/common';
import { OrdersModule } from '../orders/orders.module.js';
import { DeliveriesService } from './deliveries.service.js';
import { OrderFollower } from './order-follower.js';
import { SyncState } from './sync-state.js';

@Module({
  imports: [OrdersModule],
  providers: [DeliveriesService, OrderFollower, SyncState],
  exports: [DeliveriesService],
})
export class PlatformsModule {}
