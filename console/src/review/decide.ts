import { call, isProblem } from '../api/client';
import type { StoredOrder } from '../api/types';

export type Ruling = 'approve' | 'reject';

/**
 * Approves or rejects, and tells whether this call was the one that decided. A repeated move is
 * answered with 200, so only the history shows whose it was. People who share a key look the same
 * there, which is why the order is also read first.
 */
export async function decide(
  id: string,
  ruling: Ruling,
  note: string,
  me: string,
): Promise<boolean> {
  const path = `/orders/${id}`;
  if ((await call<StoredOrder>('GET', path)).status !== 'review') return false;
  try {
    const { history } = await call<StoredOrder>('POST', `${path}/${ruling}`, {
      body: { note: note || null },
    });
    const last = history.at(-1);
    return last?.action === ruling && last.actor === me && (last.note ?? '') === note;
  } catch (error) {
    if (isProblem(error, 'invalid-transition')) return false;
    throw error;
  }
}
