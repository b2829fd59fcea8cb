import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api/client';
import { refreshOrders } from '../api/queries';
import type { StoredOrder } from '../api/types';
import { Confirm } from '../ui/confirm';
import { Checkbox, Field } from '../ui/form';
import { ProductName } from './product-name';
import { referenceOf } from './wording';

const MOVES = {
  fulfill: { verb: 'Fulfil', effect: 'What has shipped leaves the stock. This cannot be undone.' },
  cancel: {
    verb: 'Cancel',
    effect: 'What is cancelled is free to sell again. Nothing is refunded.',
  },
};

interface Open {
  line: StoredOrder['items'][number];
  sku: string;
  qty: number;
}

/** The service moves by product, however many lines it is on. */
function openProducts({ items }: StoredOrder): Open[] {
  const products = new Map<string, Open>();
  for (const line of items) {
    const { name = '', sku = name, qty, fulfilledQty = 0, cancelledQty = 0 } = line;
    const open = (products.get(sku.toLowerCase())?.qty ?? 0) + qty - fulfilledQty - cancelledQty;
    products.set(sku.toLowerCase(), { line, sku, qty: Number(open.toFixed(3)) });
  }
  return [...products.values()].filter(({ qty }) => qty > 0);
}

interface Props {
  order: StoredOrder;
  move: keyof typeof MOVES;
  onClose: () => void;
}

export function MoveDialog({ order, move, onClose }: Props): VNode {
  const { verb, effect } = MOVES[move];
  const [isInPart, setIsInPart] = useState(false);
  const [open] = useState(() => openProducts(order));
  // Asking again after a lost answer must not move the same part twice.
  const [key] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join('-'));

  async function send({ note, ...typed }: Record<string, string>): Promise<void> {
    const items = open
      .map(({ sku }, index) => ({ sku, qty: Number(typed[index]) }))
      .filter(({ qty }) => qty > 0);
    if (isInPart && items.length === 0)
      throw new Error('Give a quantity for at least one product.');
    await call('POST', `/orders/${order.id}/${move}`, {
      body: { note: note || null, items: isInPart ? items : undefined },
      headers: { 'idempotency-key': key },
    }).finally(refreshOrders);
  }

  return (
    <Confirm
      title={`${verb} ${referenceOf(order, order.id)}?`}
      verb={`${verb} ${isInPart ? 'this part' : 'the order'}`}
      refusal="Go back"
      isDrastic={move === 'cancel'}
      action={send}
      onClose={onClose}
    >
      <p class="muted">{effect}</p>
      <Checkbox label="Only a part of it" checked={isInPart} onChange={setIsInPart} />
      {isInPart &&
        open.map(({ line, sku, qty }, index) => (
          <label key={sku} class="moved">
            <span>
              <ProductName line={line} /> <span class="muted">· {qty} open</span>
            </span>
            <input
              name={String(index)}
              type="number"
              min={0}
              max={qty}
              step="any"
              placeholder="0"
            />
          </label>
        ))}
      <Field label="Note (optional)">
        <input name="note" autocomplete="off" />
      </Field>
    </Confirm>
  );
}
