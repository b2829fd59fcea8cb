import type { VNode } from 'preact';
import type { Query } from '../api/client';
import { Field, Form } from '../ui/form';

interface Props {
  onEdit: () => void;
  onSubmit: (options: Query) => void;
}

/** What a file may leave open. */
export function ImportOptions({ onEdit, onSubmit }: Props): VNode {
  return (
    <Form class="fields" onSubmit={onSubmit}>
      <Field label="Currency">
        <input name="currency" maxLength={3} placeholder="The policy's first" onInput={onEdit} />
      </Field>
      <Field label="Decimal mark">
        <select name="decimal" onInput={onEdit}>
          <option value="">Detect</option>
          <option value="point">Point: 1.50</option>
          <option value="comma">Comma: 1,50</option>
        </select>
      </Field>
      <Field label="Dates">
        <select name="dates" onInput={onEdit}>
          <option value="">Detect</option>
          <option value="dmy">Day first</option>
          <option value="mdy">Month first</option>
        </select>
      </Field>
      <Field label="The file's stock is">
        <select name="stock" onInput={onEdit}>
          <option value="">All on hand</option>
          <option value="available">Net of open orders</option>
        </select>
      </Field>
      <Field label="Encoding">
        <input name="charset" placeholder="Detect" onInput={onEdit} />
      </Field>
      <button>Repeat the dry run</button>
    </Form>
  );
}
