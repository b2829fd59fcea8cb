import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call, faultsOf, nullIfMissing } from '../api/client';
import { stepsOf } from '../api/pointer';
import { refresh } from '../api/queries';
import type { Product } from '../api/types';
import { Confirm } from '../ui/confirm';
import { Checkbox, TextField } from '../ui/form';
import { formatCount } from '../ui/format';
import { PriceRows } from './price-rows';
import {
  changesOf,
  draftOf,
  LIMITS,
  NO_PRODUCT,
  stockAs,
  STOCKS,
  type Limit,
  type ProductDraft,
  type StockWay,
} from './product-draft';

const PRICES = { prices: 'Prices', specialPrices: 'Special prices' };
const CAPTIONS: Record<string, string> = {
  sku: 'SKU',
  name: 'Name',
  ...STOCKS,
  ...LIMITS,
  ...PRICES,
};

async function send(draft: ProductDraft, product?: Product): Promise<Product> {
  const path = `/products/${encodeURIComponent(draft.sku.trim())}`;
  if (product) return call('PATCH', path, { body: changesOf(draft, product) });
  // PUT would replace it without a word.
  if (await call('GET', path).catch(nullIfMissing))
    throw new Error('A product has this SKU already.');
  return call('PUT', path, { body: { stock: null, ...changesOf(draft, NO_PRODUCT) } });
}

/** Says which field each fault is about. */
function withCaptions(error: unknown): never {
  const faults = faultsOf(error).map(
    ({ pointer, detail }) => `${CAPTIONS[stepsOf(pointer)[0] ?? ''] ?? 'The product'}: ${detail}`,
  );
  throw faults.length > 0 ? new Error(faults.join(' '), { cause: error }) : error;
}

interface Props {
  /** Absent for a new one. */
  product?: Product;
  onSaved: (product: Product) => void;
  onClose: () => void;
}

export function ProductDialog({ product, onSaved, onClose }: Props): VNode {
  const before = product ?? NO_PRODUCT;
  const [draft, setDraft] = useState(draftOf(before));
  const bound = (
    member: Limit | 'sku' | 'name',
  ): { value: string; onInput(text: string): void } => ({
    value: draft[member],
    onInput: (text) => setDraft({ ...draft, [member]: text }),
  });
  const ways = before.stock === null ? (['stock'] as const) : (Object.keys(STOCKS) as StockWay[]);

  async function save(): Promise<void> {
    onSaved(await send(draft, product).catch(withCaptions));
    await refresh('/products');
  }

  return (
    <Confirm
      title={product ? `Edit ${product.sku}` : 'Add a product'}
      verb="Save"
      isWide
      action={save}
      onClose={onClose}
    >
      <div class="fields">
        {!product && <TextField label="SKU" required {...bound('sku')} />}
        <TextField label="Name" wide required {...bound('name')} />
      </div>
      <div class="fields">
        {ways.map((way) => (
          <TextField
            key={way}
            label={STOCKS[way]}
            type="number"
            placeholder={way === 'stockDelta' ? '24, or -2' : 'Not tracked'}
            value={stockAs(way, draft.stock, before)}
            onInput={(typed) => setDraft({ ...draft, stock: [way, typed] })}
          />
        ))}
      </div>
      <div class="spread">
        <div class="row apart">
          <Checkbox
            label="Discontinued"
            checked={!draft.active}
            onChange={(isGone) => setDraft({ ...draft, active: !isGone })}
          />
          <Checkbox
            label="May be backordered"
            checked={draft.backorder}
            onChange={(backorder) => setDraft({ ...draft, backorder })}
          />
        </div>
        {product && <span class="muted small">{formatCount(product.reserved)} reserved</span>}
      </div>
      <div class="fields">
        {(Object.keys(LIMITS) as Limit[]).map((limit) => (
          <TextField
            key={limit}
            label={LIMITS[limit]}
            type="number"
            placeholder={limit === 'qtyStep' ? '1' : undefined}
            {...bound(limit)}
          />
        ))}
      </div>
      {(['prices', 'specialPrices'] as const).map((kind) => (
        <fieldset key={kind}>
          <legend>{PRICES[kind]}</legend>
          <PriceRows
            rows={draft[kind]}
            isSpecial={kind === 'specialPrices'}
            currency={kind === 'specialPrices' ? draft.prices[0]?.currency : undefined}
            onChange={(rows) => setDraft({ ...draft, [kind]: rows })}
          />
        </fieldset>
      ))}
    </Confirm>
  );
}
