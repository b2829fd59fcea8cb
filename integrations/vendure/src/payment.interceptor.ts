import {
  Injectable,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import {
  ACTIVE_ORDER_INPUT_FIELD_NAME,
  ActiveOrderService,
  internal_getRequestContext,
  parseContext,
} from '@vendure/core';
import { of, type Observable } from 'rxjs';
import { Gate } from './gate.js';

/**
 * Asks the gate before the Shop API's `addPaymentToOrder`. A payment process would be too late,
 * and a provider's webhook, whose money has moved, must not be stopped.
 */
@Injectable()
export class PaymentInterceptor implements NestInterceptor {
  constructor(
    private readonly gate: Gate,
    private readonly activeOrders: ActiveOrderService,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const { req, info } = parseContext(context);
    if (info?.fieldName !== 'addPaymentToOrder') return next.handle();

    const ctx = internal_getRequestContext(req, context);
    const input = context.getArgByIndex<Record<string, object>>(1)[ACTIVE_ORDER_INPUT_FIELD_NAME];
    const order = await this.activeOrders.getActiveOrder(ctx, input);
    const refusal = order?.state === 'ArrangingPayment' && (await this.gate.readmit(ctx, order.id));
    if (!refusal) return next.handle();
    return of({
      __typename: 'PaymentFailedError',
      errorCode: 'PAYMENT_FAILED_ERROR',
      message: refusal,
      paymentErrorMessage: refusal,
    });
  }
}
