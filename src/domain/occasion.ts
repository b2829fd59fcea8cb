import type { Finding } from './finding.js';
import type { KeyKind } from './order-keys.js';

export const OCCASIONS = ['placement', 'replacement', 'payment', 'decline'] as const;

/** Why an order is judged, where that is not a plain first placement. */
export interface Occasion {
  kind: (typeof OCCASIONS)[number];
  /** Findings that are settled: a price that was agreed, or what a reviewer has approved. */
  settled?: { code: string; pointer?: string }[];
  /** The kinds of key under which this order has been counted already. */
  counted?: (KeyKind | 'reference')[];
}

/** The findings that count on this occasion, each with the severity that it has there. */
export function onOccasion(findings: Finding[], occasion: Occasion | undefined): Finding[] {
  if (!occasion) return findings;
  const { kind, settled = [] } = occasion;
  if (kind === 'decline') return findings.filter(({ code }) => code === 'payment.declined');
  const open = findings.filter(
    ({ code, pointer }) =>
      !settled.some((one) => one.code === code && (one.pointer ?? pointer) === pointer),
  );
  if (kind !== 'payment') return open;
  // Money has moved: the lines are not reopened, and what would refuse the order holds it.
  return open
    .filter(({ pointer }) => !pointer.startsWith('#/items'))
    .map((finding) =>
      finding.severity === 'reject' ? { ...finding, severity: 'review' } : finding,
    );
}
