import { Module } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { PaymentProvider } from './payment-provider.js';
import { StripeProvider } from './stripe/stripe.provider.js';

const provider = {
  provide: PaymentProvider,
  inject: [Settings],
  useFactory: ({ stripe }: Settings) => stripe && StripeProvider.create(stripe),
};

/** Provides no `PaymentProvider` unless the settings name one. */
@Module({ providers: [provider], exports: [PaymentProvider] })
export class PaymentsModule {}
