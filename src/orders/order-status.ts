export const ORDER_STATUSES = ['accepted', 'review', 'rejected', 'cancelled', 'fulfilled'] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

export const PAYMENT_STATUSES = ['pending', 'paid'] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

/** Whether an order in this status has units that have neither shipped nor been given up. */
export function isOpen(status: OrderStatus): boolean {
  return status === 'accepted' || status === 'review';
}

interface MoveRule {
  from: readonly OrderStatus[];
  /** The status once no unit is open, unless some have shipped: then it is `fulfilled`. */
  to: OrderStatus;
  /** What becomes of the units that it moves. */
  stock: 'keep' | 'release' | 'ship';
}

/** The ways in which a stored order can change without being judged again. */
export const MOVES = {
  approve: { from: ['review'], to: 'accepted', stock: 'keep' },
  reject: { from: ['review'], to: 'rejected', stock: 'release' },
  expire: { from: ['review'], to: 'rejected', stock: 'release' },
  /** An unpaid order's expiry, which the history also calls `expire`. */
  lapse: { from: ['accepted', 'review'], to: 'cancelled', stock: 'release' },
  cancel: { from: ['accepted', 'review'], to: 'cancelled', stock: 'release' },
  fulfill: { from: ['accepted'], to: 'fulfilled', stock: 'ship' },
} satisfies Record<string, MoveRule>;

export type Move = keyof typeof MOVES;

/** What a judgement does. `hold` follows a replacement or a payment that sent the order to review. */
const JUDGED_ACTIONS = ['place', 'replace', 'pay', 'hold'] as const;

export const ACTIONS = [
  ...JUDGED_ACTIONS,
  ...Object.keys(MOVES).filter((move) => move !== 'lapse'),
];

export interface MovedItem {
  sku: string;
  qty: number;
}

export interface HistoryEntry {
  action: (typeof JUDGED_ACTIONS)[number] | Exclude<Move, 'lapse'>;
  /** The status that the order had afterwards. */
  status: OrderStatus;
  /** The API key's name, or `ordergate` for an expiry. */
  actor: string;
  at: string;
  note?: string;
  /** Of a replacement or a payment. The first decision is the order's own. */
  decisionId?: string;
  /** On `place` and `replace`: this revision is advisory. */
  advisory?: true;
  /** What a move in part moved. */
  items?: MovedItem[];
}

export interface StoredEntry extends HistoryEntry {
  /** Tells a repeat of the move that made this entry. It is never shown. */
  idempotency?: { scopedKey: string; requestHash: string };
}
