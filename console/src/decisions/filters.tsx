import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Query } from '../api/client';
import { Field, Form, Select } from '../ui/form';

const OUTCOMES = { '': 'Any', accepted: 'Accepted', review: 'Held', rejected: 'Rejected' };
const LABELS = { '': 'Any', fraud: 'Fraud', legitimate: 'Legitimate' };
const NONE = { search: '', code: '', outcome: '', label: '', from: '', to: '' };

interface Props {
  values: Query;
  onChange: (changes: Query) => void;
}

/** A choice applies at once, and typed text on Enter. */
export function Filters({ values, onChange }: Props): VNode {
  const [typed, setTyped] = useState(values);
  useLayoutEffect(() => setTyped(values), [JSON.stringify(values)]);
  const input = (name: keyof typeof NONE, type: 'search' | 'date', placeholder?: string): VNode => (
    <input
      type={type}
      placeholder={placeholder}
      value={typed[name] ?? ''}
      onInput={(event) => setTyped({ ...typed, [name]: event.currentTarget.value })}
    />
  );
  const apply = (changes?: Query): void =>
    onChange({ ...typed, search: typed.search?.trim(), code: typed.code?.trim(), ...changes });

  return (
    <Form class="fields" onSubmit={() => apply()}>
      <Field label="Search" wide>
        {input('search', 'search', 'Reference, e-mail, IP, card or id')}
      </Field>
      <Field label="Code">{input('code', 'search')}</Field>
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
      <Field label="From">{input('from', 'date')}</Field>
      <Field label="To">{input('to', 'date')}</Field>
      <button>Search</button>
      {Object.keys(NONE).some((name) => values[name]) && (
        <button type="button" onClick={() => onChange(NONE)}>
          Clear
        </button>
      )}
    </Form>
  );
}
