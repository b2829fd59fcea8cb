import type { VNode } from 'preact';
import { hrefOf, type Route } from '../shell/route';
import { useMay } from '../shell/session';
import { Field, Form } from '../ui/form';
import { Card, PageHead } from '../ui/page';
import { OrderList } from './order-list';
import { OrderPage } from './order-page';

export function OrdersView({ id, query }: Route): VNode {
  const mayList = useMay('reviewer');
  if (id) return <OrderPage key={id} id={id} query={query} />;
  return mayList ? <OrderList query={query} /> : <OrderById />;
}

/** A checkout's key may move an order that it knows of, but not look for others. */
function OrderById(): VNode {
  const open = (id = ''): void => location.assign(hrefOf({ view: 'orders', id: id.trim() }));
  return (
    <>
      <PageHead title="Orders" about="Searching the orders takes a reviewer's or an admin's key." />
      <Card title="Open an order">
        <Form class="fields" onSubmit={({ id }) => open(id)}>
          <Field label="The order's id" wide>
            <input name="id" required autocomplete="off" pattern="\s*[\da-fA-F\-]{36}\s*" />
          </Field>
          <button class="primary">Open</button>
        </Form>
      </Card>
    </>
  );
}
