import type { ComponentChildren, VNode } from 'preact';

interface FormProps {
  class?: string;
  onSubmit: (values: Record<string, string>) => void;
  children: ComponentChildren;
}

/** Hands over the values of its named controls. */
export function Form({ onSubmit, ...props }: FormProps): VNode {
  return (
    <form
      {...props}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>);
      }}
    />
  );
}

interface FieldProps {
  label: string;
  wide?: boolean;
  children: ComponentChildren;
}

export function Field({ label, wide, children }: FieldProps): VNode {
  return (
    <label class={wide ? 'field wide' : 'field'}>
      <span>{label}</span>
      {children}
    </label>
  );
}

interface TextProps extends Omit<FieldProps, 'children'> {
  value: string;
  onInput: (text: string) => void;
  type?: 'text' | 'number' | 'datetime-local';
  placeholder?: string;
  required?: boolean;
}

export function TextField({ label, wide, onInput, type, ...input }: TextProps): VNode {
  return (
    <Field label={label} wide={wide}>
      <input
        {...input}
        {...({ type } as object)}
        step={type === 'number' ? 'any' : undefined}
        autocomplete="off"
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </Field>
  );
}

export function Checkbox(props: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): VNode {
  const { label, checked, onChange } = props;
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  /** Each value's caption. */
  options: Partial<Record<Value, string>>;
  value: Value | null | undefined;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>(props: ChoiceProps<Value>): VNode {
  const { label, options, value, onChange } = props;
  return (
    <Field label={label}>
      <select
        value={value ?? ''}
        onChange={(event) => onChange(event.currentTarget.value as Value)}
      >
        {(Object.keys(options) as Value[]).map((option) => (
          <option key={option} value={option}>
            {options[option]}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** A choice with all its options in sight. */
export function Segments<Value extends string>(props: ChoiceProps<Value>): VNode {
  const { label, options, value, onChange } = props;
  return (
    <div class="segments" role="group" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {options[option]}
        </button>
      ))}
    </div>
  );
}
