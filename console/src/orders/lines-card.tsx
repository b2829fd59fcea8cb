import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Order, StoredOrder } from '../api/types';
import { Facts } from '../ui/facts';
import { formatAmount } from '../ui/format';
import { Empty } from '../ui/loaded';
import { Card } from '../ui/page';
import { Table, type Column } from '../ui/table';
import { costOf, sumOf } from './amounts';
import { ProductName, type Named } from './product-name';

type Line = StoredOrder['items'][number];

const AT_A_TIME = 50;

function columnsOf({ items, currency }: Order, products?: Named[] | null): Column<Line>[] {
  const ifAny = (
    title: string,
    member: 'fulfilledQty' | 'cancelledQty' | 'discountAmount',
  ): Column<Line>[] =>
    items.some((line: Line) => line[member])
      ? [
          {
            title,
            kind: 'number',
            cell: (line) => line[member] && formatAmount(String(line[member])),
          },
        ]
      : [];
  return [
    {
      title: 'Product',
      cell: (line) => (
        <>
          <ProductName line={line} products={products} />
          {Object.entries(line.options ?? {}).map(([name, value]) => (
            <p key={name} class="muted small">
              {name}: {value}
            </p>
          ))}
        </>
      ),
    },
    { title: 'Quantity', kind: 'number', cell: ({ qty }) => formatAmount(String(qty)) },
    ...ifAny('Fulfilled', 'fulfilledQty'),
    ...ifAny('Cancelled', 'cancelledQty'),
    { title: 'Unit price', kind: 'number', cell: ({ price }) => formatAmount(price) },
    ...ifAny('Discount', 'discountAmount'),
    { title: 'Amount', kind: 'number', cell: (line) => formatAmount(costOf([line], currency)) },
  ];
}

export function LinesCard({ order, products }: { order: Order; products?: Named[] | null }): VNode {
  const [shown, setShown] = useState(AT_A_TIME);
  const { items } = order;
  const { parts, totals } = sumOf(order);
  return (
    <Card title="Lines">
      {items.length > 0 ? (
        <Table label="Lines" columns={columnsOf(order, products)} rows={items.slice(0, shown)} />
      ) : (
        <Empty title="No lines" />
      )}
      {items.length > shown && (
        <button class="more" onClick={() => setShown(shown * 2)}>
          Show more
        </button>
      )}
      <div class="line-sum">
        {parts.length > 0 && <Facts class="totals parts" of={parts} />}
        {totals.length > 0 && <Facts class="totals" of={totals} />}
      </div>
    </Card>
  );
}
