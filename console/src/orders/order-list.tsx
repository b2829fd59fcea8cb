import { useQuery } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { call, type Query } from '../api/client';
import { REFRESH_MS, useList } from '../api/queries';
import type { Page, StoredOrder } from '../api/types';
import { hrefOf, replaceRoute } from '../shell/route';
import { FirstSteps } from '../start/first-steps';
import { Field, Select } from '../ui/form';
import { formatAmount, formatMoment } from '../ui/format';
import { useSettled, useShortcuts } from '../ui/hooks';
import { Empty, Paged } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Card, PageHead } from '../ui/page';
import { Table, type Column } from '../ui/table';
import { OrderBadges } from './badges';
import { referenceOf, STATUSES } from './wording';

const STATUS_CAPTIONS = {
  '': 'Any',
  ...Object.fromEntries(Object.entries(STATUSES).map(([status, { caption }]) => [status, caption])),
};

const columnsFor = (query: Query): Column<StoredOrder>[] => [
  {
    title: 'Order',
    kind: 'name',
    cell: (order) => (
      <a href={hrefOf({ view: 'orders', id: order.id, query })}>{referenceOf(order, order.id)}</a>
    ),
  },
  { title: 'Placed', kind: 'brief', cell: ({ createdAt }) => formatMoment(createdAt) },
  {
    title: 'Customer',
    cell: ({ customer, shippingAddress, billingAddress, erasedAt }) => (
      <>
        {shippingAddress?.name ?? billingAddress?.name}{' '}
        <span class="muted">{customer?.email ?? customer?.id ?? (erasedAt && 'Erased')}</span>
      </>
    ),
  },
  { title: 'Status', kind: 'brief', cell: (order) => <OrderBadges of={order} /> },
  {
    title: 'Total',
    kind: 'number',
    cell: (order) => formatAmount(order.totalAmount, order.currency),
  },
];

export function OrderList({ query }: { query: Query }): VNode {
  const { search = '', status } = query;
  const [typed, setTyped] = useState(search);
  const settled = useSettled(typed.trim());
  const change = (changes: Query): void =>
    replaceRoute({ view: 'orders', query: { ...query, ...changes } });
  useEffect(() => void (settled !== search && change({ search: settled })), [settled]);
  useEffect(() => void (settled !== search && setTyped(search)), [search]);
  const box = useRef<HTMLInputElement>(null);
  useShortcuts({ '/': () => box.current?.focus() });

  const orders = useList<StoredOrder>('/orders', {
    query: { search, status },
    refetchInterval: search ? undefined : REFRESH_MS,
  });
  // Later orders whose references merely contain it must not bury the one that was meant.
  const exact = useQuery({
    queryKey: ['orders', 'exact', search, status],
    queryFn: () =>
      call<Page<StoredOrder>>('GET', '/orders', { query: { reference: search, status } }),
    enabled: search !== '',
  });
  const first = exact.data?.data ?? [];
  const withExactFirst = (all: StoredOrder[]): StoredOrder[] => [
    ...first,
    ...all.filter(({ id }) => !first.some((order) => order.id === id)),
  ];

  const isFiltered = !!(search || status);
  const empty = isFiltered ? (
    <Empty title="No order matches">
      An attempt that was rejected at once never became an order.{' '}
      <a href={hrefOf({ view: 'decisions', query: { search } })}>Look under Decisions.</a>
    </Empty>
  ) : (
    <Empty title="No orders yet" />
  );
  return (
    <>
      <PageHead title="Orders" about="Every order that was let in, as it stands now." />
      {!isFiltered && orders.data?.length === 0 && <FirstSteps />}
      <Card title={isFiltered ? 'Matches' : 'Newest first'}>
        <div class="fields finder" role="search">
          <Field label="Search orders" wide>
            <input
              ref={box}
              type="search"
              aria-keyshortcuts="/"
              placeholder="Reference, e-mail, phone or name"
              maxLength={255}
              value={typed}
              onInput={(event) => setTyped(event.currentTarget.value)}
            />
          </Field>
          <Select<string>
            label="Status"
            options={STATUS_CAPTIONS}
            value={status}
            onChange={(status) => change({ status })}
          />
        </div>
        {orders.data?.incomplete && (
          <Notice tone="held">
            Some orders are still being indexed, and may be missing here.
            <button class="slim" onClick={() => void orders.refetch()}>
              Search again
            </button>
          </Notice>
        )}
        <Paged from={orders} empty={empty}>
          {(all) => (
            <Table label="Orders" columns={columnsFor(query)} rows={withExactFirst(all)} isTerse />
          )}
        </Paged>
      </Card>
    </>
  );
}
