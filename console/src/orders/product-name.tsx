import type { VNode } from 'preact';
import { useOptional } from '../api/queries';
import type { Order, Product } from '../api/types';

export type Named = Pick<Product, 'sku' | 'name'>;

interface Props {
  line: Order['items'][number];
  /** Those that the order was judged on. The catalogue is asked if there is no record of them. */
  products?: Named[] | null;
}

/** A checkout need only send the SKU, which tells a person little. */
export function ProductName({ line: { sku, name }, products }: Props): VNode {
  const known =
    name ?? products?.find((each) => each.sku.toLowerCase() === sku?.toLowerCase())?.name;
  return (
    <>
      {known ?? (sku && !products?.length && <FromCatalog sku={sku} />)}{' '}
      {sku && <code class="muted">{sku}</code>}
    </>
  );
}

function FromCatalog({ sku }: { sku: string }): VNode {
  return <>{useOptional<Product>(`/products/${encodeURIComponent(sku)}`).data?.name}</>;
}
