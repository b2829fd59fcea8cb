import type { VNode } from 'preact';
import type { Order } from '../api/types';
import { formatAmount } from '../ui/format';
import { Empty } from '../ui/loaded';
import { Card } from '../ui/page';
import { Table, type Column } from '../ui/table';
import { Facts } from '../ui/facts';

const COLUMNS: Column<Order['items'][number]>[] = [
  {
    title: 'Product',
    cell: ({ sku, name }) => (
      <>
        {name} {sku && <code class="muted">{sku}</code>}
      </>
    ),
  },
  { title: 'Quantity', kind: 'number', cell: ({ qty }) => qty },
  { title: 'Unit price', kind: 'number', cell: ({ price }) => formatAmount(price) },
];

export function LinesCard({ order }: { order: Order }): VNode {
  const { items, currency, shippingAmount, taxAmount, discountAmount, totalAmount } = order;
  const amount = (value?: string): string | undefined => value && formatAmount(value, currency);
  return (
    <Card title="Lines">
      {items.length > 0 ? (
        <Table label="Lines" columns={COLUMNS} rows={items} />
      ) : (
        <Empty title="No lines" />
      )}
      <Facts
        class="totals"
        of={[
          ['Shipping', amount(shippingAmount)],
          [order.taxIncluded ? 'Tax, included' : 'Tax', amount(taxAmount)],
          ['Discount', amount(discountAmount)],
          ['Total', formatAmount(totalAmount, currency)],
        ]}
      />
    </Card>
  );
}
