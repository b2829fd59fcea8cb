import type { Injector, OrderProcess, OrderState, OrderTransitionData } from '@vendure/core';
import { Gate } from './gate.js';

/** Stands last among the order processes, so that it sees the final prices. */
export class GateProcess implements OrderProcess<never> {
  private gate!: Gate;

  init(injector: Injector): void {
    this.gate = injector.get(Gate);
  }

  async onTransitionStart(
    _from: OrderState,
    to: OrderState,
    { ctx, order }: OrderTransitionData,
  ): Promise<string | undefined> {
    if (to !== 'ArrangingPayment') return undefined;
    const admission = await this.gate.admit(ctx, order.id);
    // Vendure reads the text as an ICU message, in which braces are syntax.
    if ('refusal' in admission) return admission.refusal.replace(/{/g, '(').replace(/}/g, ')');
    order.customFields.ordergateReserved = admission.isReserved;
    return undefined;
  }
}
