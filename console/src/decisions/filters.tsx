import type { InputEventHandler, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Query } from '../api/client';
import { Field, Form, Select } from '../ui/form';

const OUTCOMES = { '': 'Any', accepted: 'Accepted', review: 'Review', rejected: 'Rejected' };
const LABELS = { '': 'Any', fraud: 'Fraud', legitimate: 'Legitimate' };

interface Props {
  values: Query;
  onChange: (changes: Query) => void;
}

/** A choice applies at once, and typed text on Enter. */
export function Filters({ values, onChange }: Props): VNode {
  const [typed, setTyped] = useState(values);
  useLayoutEffect(() => setTyped(values), [JSON.stringify(values)]);
  const bound = (
    name: string,
  ): { value: string; onInput: InputEventHandler<HTMLInputElement> } => ({
    value: typed[name] ?? '',
    onInput: (event) => setTyped({ ...typed, [name]: event.currentTarget.value }),
  });
  const apply = (changes?: Query): void =>
    onChange({ ...typed, search: typed.search?.trim(), code: typed.code?.trim(), ...changes });

  return (
    <Form class="fields" onSubmit={() => apply()}>
      <Field label="Search" wide>
        <input type="search" placeholder="Reference, e-mail, IP, card or id" {...bound('search')} />
      </Field>
      <Field label="Code">
        <input type="search" {...bound('code')} />
      </Field>
      <Select<string>
        label="Outcome"
        options={OUTCOMES}
        value={typed.outcome}
        onChange={(outcome) => apply({ outcome })}
      />
      <Select<string>
        label="Label"
        options={LABELS}
        value={typed.label}
        onChange={(label) => apply({ label })}
      />
      <Field label="From">
        <input type="date" {...bound('from')} />
      </Field>
      <Field label="To">
        <input type="date" {...bound('to')} />
      </Field>
      <button>Search</button>
    </Form>
  );
}
