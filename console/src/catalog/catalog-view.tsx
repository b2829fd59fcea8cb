import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useList } from '../api/queries';
import type { Product } from '../api/types';
import { useCaller } from '../shell/session';
import { Badge } from '../ui/badge';
import { formatAmount, formatCount } from '../ui/format';
import { useSettled } from '../ui/hooks';
import { Empty, Paged } from '../ui/loaded';
import { Card, PageHead } from '../ui/page';
import { Table, type Column } from '../ui/table';
import { ImportCard } from './import-card';

const units = (count: number | null): string => (count === null ? '–' : formatCount(count));

const COLUMNS: Column<Product>[] = [
  {
    title: 'Product',
    cell: ({ name, active, backorder, available }) => (
      <>
        <strong>{name}</strong> {!active && <Badge tone="plain">Discontinued</Badge>}{' '}
        {available === null && <Badge tone="plain">Not tracked</Badge>}{' '}
        {backorder && <Badge tone="info">Backorder</Badge>}{' '}
        {available !== null && available <= 0 && !backorder && <Badge tone="bad">Sold out</Badge>}
      </>
    ),
  },
  { title: 'SKU', kind: 'name', cell: ({ sku }) => <code>{sku}</code> },
  {
    title: 'Prices',
    cell: ({ prices }) =>
      Object.entries(prices)
        .map(([currency, price]) => formatAmount(price, currency))
        .join(' · ') || 'Any',
  },
  { title: 'Stock', kind: 'number', cell: ({ stock }) => units(stock) },
  { title: 'Reserved', kind: 'number', cell: ({ reserved }) => units(reserved) },
  { title: 'Available', kind: 'number', cell: ({ available }) => units(available) },
];

export function CatalogView(): VNode {
  const { role } = useCaller();
  const [typed, setTyped] = useState('');
  const search = useSettled(typed.trim());
  const products = useList<Product>('/products', { query: { search } });
  const finder = (
    <input
      type="search"
      aria-label="Search products"
      placeholder="SKU or name"
      value={typed}
      onInput={(event) => setTyped(event.currentTarget.value)}
    />
  );
  return (
    <>
      <PageHead
        title="Catalogue"
        about="Accepted and held orders reserve their stock until they are fulfilled."
      />
      {role === 'admin' && <ImportCard />}
      <Card title="Products" actions={finder}>
        <Paged
          from={products}
          empty={<Empty title={search ? 'No product matches' : 'No products yet'} />}
        >
          {(rows) => <Table label="Products" columns={COLUMNS} rows={rows} />}
        </Paged>
      </Card>
    </>
  );
}
