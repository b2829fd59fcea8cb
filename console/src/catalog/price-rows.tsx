import type { VNode } from 'preact';
import { TextField } from '../ui/form';
import { MINUTE } from '../ui/format';
import { Rows } from '../ui/rows';
import type { PriceRow } from './product-draft';

interface Props {
  rows: PriceRow[];
  isSpecial?: boolean;
  /** Of a new row. */
  currency?: string;
  onChange: (rows: PriceRow[]) => void;
}

export function PriceRows({ rows, isSpecial, currency = '', onChange }: Props): VNode {
  return (
    <Rows
      noun={isSpecial ? 'special price' : 'price'}
      count={rows.length}
      onAdd={() => onChange([...rows, { currency }])}
      onRemove={(index) => onChange(rows.toSpliced(index, 1))}
    >
      {(index) => {
        const row = rows[index]!;
        const bound = (member: keyof PriceRow): { value: string; onInput(text: string): void } => ({
          value: row[member] ?? '',
          onInput: (text) => onChange(rows.with(index, { ...row, [member]: text })),
        });
        const moment = (label: string, member: 'from' | 'until'): VNode => (
          <TextField
            label={label}
            type="datetime-local"
            {...bound(member)}
            value={local(row[member])}
          />
        );
        return (
          <div class="fields">
            <TextField label="Currency" required placeholder="USD" {...bound('currency')} />
            <TextField label="Price" required {...bound('amount')} />
            {isSpecial && (
              <>
                <TextField label="From a quantity of" type="number" {...bound('minQty')} />
                <TextField label="Customer group" placeholder="Any" {...bound('group')} />
                {moment('From', 'from')}
                {moment('Until', 'until')}
              </>
            )}
          </div>
        );
      }}
    </Rows>
  );
}

/** A stored time on the viewer's clock. What was typed is on it already. */
function local(moment = ''): string {
  if (!moment.endsWith('Z')) return moment;
  const date = new Date(moment);
  return new Date(date.getTime() - date.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}
