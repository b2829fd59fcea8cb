import { Module } from '@nestjs/common';
import { OrderIntake } from '../../chain/order-intake.js';
import { PaymentsModule } from '../../payments/payments.module.js';
import { FactReader } from './fact-reader.js';
import { LiveIntake } from './live-intake.js';

@Module({
  imports: [PaymentsModule],
  providers: [FactReader, { provide: OrderIntake, useClass: LiveIntake }],
  exports: [FactReader, OrderIntake, PaymentsModule],
})
export class IntakeModule {}
