import type { Finding, Order, OrderStatus, PaymentStatus } from '../api/types';
import type { Tone } from '../ui/badge';

export const STATUSES: Record<OrderStatus, { caption: string; tone: Tone }> = {
  accepted: { caption: 'Accepted', tone: 'good' },
  review: { caption: 'Review', tone: 'held' },
  rejected: { caption: 'Rejected', tone: 'bad' },
  cancelled: { caption: 'Cancelled', tone: 'plain' },
  fulfilled: { caption: 'Fulfilled', tone: 'info' },
};

export const PAYMENTS: Record<PaymentStatus, { caption: string; tone: Tone }> = {
  pending: { caption: 'Unpaid', tone: 'held' },
  paid: { caption: 'Paid', tone: 'good' },
};

export const OUTCOMES = ['accepted', 'review', 'rejected'] as const;

export const SEVERITY_TONES: Record<Finding['severity'], Tone> = {
  reject: 'bad',
  review: 'held',
  warn: 'info',
};

/** The caller's reference, or else the end of the id: its start only tells the time. */
export function referenceOf({ reference }: { reference?: string | null }, id: string): string {
  return reference ?? `…${id.slice(-8)}`;
}

export function customerOf({ customer, shippingAddress, billingAddress }: Order): string {
  return (
    customer?.email ?? shippingAddress?.name ?? billingAddress?.name ?? customer?.id ?? 'Guest'
  );
}

export function cardOf({ payment: { bin, last4 } = {} }: Order): string | undefined {
  return (bin ?? last4) && `${bin ?? ''} •••• ${last4 ?? ''}`.trim();
}
