import { SystemPaymentProvider } from '@medusajs/payment/dist/providers/system.js';
import type {
  AuthorizePaymentInput,
  AuthorizePaymentOutput,
  InitiatePaymentInput,
  InitiatePaymentOutput,
} from '@medusajs/framework/types';
import { ModuleProvider, Modules } from '@medusajs/framework/utils';

/** Answers with the `status` that the session was started with. */
class CardProvider extends SystemPaymentProvider {
  static identifier = 'card';

  // Medusa's own is protected.
  constructor(container: Record<string, unknown>) {
    super(container);
  }

  override async initiatePayment(input: InitiatePaymentInput): Promise<InitiatePaymentOutput> {
    return { ...(await super.initiatePayment(input)), data: input.data };
  }

  override async authorizePayment({
    data,
  }: AuthorizePaymentInput): Promise<AuthorizePaymentOutput> {
    return { data, status: (data?.status as AuthorizePaymentOutput['status']) ?? 'authorized' };
  }
}

export default ModuleProvider(Modules.PAYMENT, { services: [CardProvider] });
