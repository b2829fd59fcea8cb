import type { VNode } from 'preact';
import { Card } from '../ui/page';
import { withValue } from './draft';
import { ADDRESS, CUSTOMER, lineRows, linesOf, PAYMENT, type Row } from './form-layout';
import { FormRow } from './form-row';
import { Remarks } from './remarks';
import type { Remark } from './trial';

interface Props {
  order: object;
  remarks: Remark[];
  onChange: (text: string) => void;
}

/** The commonest members of an order, as a checkout would ask for them. */
export function OrderForm({ order, remarks, onChange }: Props): VNode {
  const set = (pointer: string, value: unknown): void => onChange(withValue(order, pointer, value));
  const lines = linesOf(order);
  const items = lineRows(order);
  const shown = new Set([items, PAYMENT, CUSTOMER, ADDRESS].flat(2).map(({ pointer }) => pointer));
  const rows = (layout: Row[]): VNode[] =>
    layout.map((row, index) => (
      <FormRow key={index} row={row} order={order} remarks={remarks} onSet={set} />
    ));
  const lineActions = (
    <>
      {lines.length > 1 && (
        <button class="slim" onClick={() => set('#/items', lines.slice(0, -1))}>
          Remove the last
        </button>
      )}
      <button class="slim" onClick={() => set('#/items', [...lines, lines.at(-1) ?? {}])}>
        Add a line
      </button>
    </>
  );
  return (
    <>
      <Remarks of={remarks.filter(({ pointer }) => !shown.has(pointer))} />
      <div class="columns even">
        <Card title="Items" actions={lineActions}>
          {rows(items)}
        </Card>
        <Card title="Payment">{rows(PAYMENT)}</Card>
        <Card title="Customer">{rows(CUSTOMER)}</Card>
        <Card title="Shipping address">{rows(ADDRESS)}</Card>
      </div>
    </>
  );
}
