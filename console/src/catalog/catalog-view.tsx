import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useList } from '../api/queries';
import type { Product } from '../api/types';
import { replaceRoute, type Route } from '../shell/route';
import { useCaller } from '../shell/session';
import { Badge } from '../ui/badge';
import { Segments, TextField } from '../ui/form';
import { formatAmount, formatCount } from '../ui/format';
import { useSettled } from '../ui/hooks';
import { Empty, Paged } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Card, PageHead } from '../ui/page';
import { Table, type Column } from '../ui/table';
import { ImportCard } from './import-card';
import { ProductDialog } from './product-dialog';

const LEVELS = { all: 'All', low: 'Low', out: 'Out of stock' };

const units = (count: number | null): string => (count === null ? '–' : formatCount(count));

const COLUMNS: Column<Product>[] = [
  {
    title: 'Product',
    cell: ({ name, active, backorder, available }) => (
      <>
        <strong>{name}</strong> {!active && <Badge tone="plain">Discontinued</Badge>}{' '}
        {available === null && <Badge tone="plain">Not tracked</Badge>}{' '}
        {backorder && <Badge tone="info">Backorder</Badge>}{' '}
        {available !== null && available <= 0 && !backorder && (
          <Badge tone="bad">Out of stock</Badge>
        )}
      </>
    ),
  },
  { title: 'SKU', kind: 'name', cell: ({ sku }) => <code>{sku}</code> },
  {
    title: 'Prices',
    cell: ({ prices, specialPrices }) => (
      <>
        {Object.entries(prices)
          .map(([currency, price]) => formatAmount(price, currency))
          .join(' · ') || 'Any'}{' '}
        {specialPrices && <Badge tone="info">{specialPrices.length} special</Badge>}
      </>
    ),
  },
  { title: 'Stock', kind: 'number', cell: ({ stock }) => units(stock) },
  { title: 'Reserved', kind: 'number', cell: ({ reserved }) => units(reserved) },
  { title: 'Available', kind: 'number', cell: ({ available }) => units(available) },
];

export function CatalogView({ query }: Route): VNode {
  const isAdmin = useCaller().role === 'admin';
  const [typed, setTyped] = useState('');
  const [low, setLow] = useState('5');
  const [edited, setEdited] = useState<Product | 'new'>();
  const [news, setNews] = useState<string>();
  const level = query.stock === 'low' || query.stock === 'out' ? query.stock : 'all';
  const search = useSettled(typed.trim());
  const maxAvailable = { all: undefined, low: useSettled(low) || '0', out: '0' }[level];
  const products = useList<Product>('/products', { query: { search, maxAvailable } });

  const editing: Column<Product> = {
    title: 'Action',
    kind: 'number',
    cell: (product) => (
      <button class="slim" aria-label={`Edit ${product.sku}`} onClick={() => setEdited(product)}>
        Edit
      </button>
    ),
  };
  const columns = isAdmin ? [...COLUMNS, editing] : COLUMNS;
  const adding = <button onClick={() => setEdited('new')}>Add a product</button>;
  return (
    <>
      <PageHead title="Catalogue" about="An order reserves its stock until it is fulfilled." />
      {isAdmin && <ImportCard />}
      {news && <Notice tone="good">{news}</Notice>}
      <Card title="Products" actions={isAdmin && adding}>
        <div class="fields finder">
          <input
            type="search"
            aria-label="Search products"
            placeholder="SKU or name"
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
          <Segments
            label="Stock"
            options={LEVELS}
            value={level}
            onChange={(stock) => replaceRoute({ view: 'catalogue', query: { stock } })}
          />
          {level === 'low' && (
            <TextField label="Available, at most" type="number" value={low} onInput={setLow} />
          )}
        </div>
        <Paged
          from={products}
          empty={
            <Empty title={search || maxAvailable ? 'No product matches' : 'No products yet'} />
          }
        >
          {(rows) => <Table label="Products" columns={columns} rows={rows} />}
        </Paged>
      </Card>
      {edited && (
        <ProductDialog
          product={edited === 'new' ? undefined : edited}
          onSaved={({ name }) => setNews(`Saved ${name}.`)}
          onClose={() => setEdited(undefined)}
        />
      )}
    </>
  );
}
