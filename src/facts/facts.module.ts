import { Module } from '@nestjs/common';
import { PaymentsModule } from '../payments/payments.module.js';
import { FactsService } from './facts.service.js';

@Module({ imports: [PaymentsModule], providers: [FactsService], exports: [FactsService] })
export class FactsModule {}
