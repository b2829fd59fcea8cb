export const ORDER_STATUSES = ['accepted', 'review', 'rejected', 'cancelled', 'fulfilled'] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

interface MoveRule {
  from: readonly OrderStatus[];
  to: OrderStatus;
  /** What becomes of the order's reserved units. */
  stock: 'keep' | 'release' | 'ship';
}

/** Every way in which a stored order can change. */
export const MOVES = {
  approve: { from: ['review'], to: 'accepted', stock: 'keep' },
  reject: { from: ['review'], to: 'rejected', stock: 'release' },
  expire: { from: ['review'], to: 'rejected', stock: 'release' },
  cancel: { from: ['accepted', 'review'], to: 'cancelled', stock: 'release' },
  fulfill: { from: ['accepted'], to: 'fulfilled', stock: 'ship' },
} satisfies Record<string, MoveRule>;

export type Move = keyof typeof MOVES;

export interface HistoryEntry {
  action: 'place' | Move;
  /** The status that the order entered. */
  status: OrderStatus;
  /** The API key's name, or `ordergate` for an expiry. */
  actor: string;
  at: string;
  note?: string;
}
