import type { Finding, Order, OrderStatus } from '../api/types';
import type { Tone } from '../ui/badge';

export const STATUSES: Record<OrderStatus, { caption: string; tone: Tone }> = {
  accepted: { caption: 'Accepted', tone: 'good' },
  review: { caption: 'Held', tone: 'held' },
  rejected: { caption: 'Rejected', tone: 'bad' },
  cancelled: { caption: 'Cancelled', tone: 'plain' },
  fulfilled: { caption: 'Fulfilled', tone: 'good' },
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
