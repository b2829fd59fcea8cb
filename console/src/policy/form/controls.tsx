import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { stepsOf, textOf, type Path } from '../../api/pointer';
import { Checkbox, Select, TextField } from '../../ui/form';
import { MarkList } from '../mark-list';
import { useDraft, type Change } from './draft';

export interface Bound {
  label: string;
  path: Path;
}

export const SEVERITIES = { reject: 'Reject', review: 'Review', warn: 'Warn', ignore: 'Ignore' };

export function Section({
  title,
  children,
}: {
  title: string;
  children: ComponentChildren;
}): VNode {
  return (
    <fieldset class="section">
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

/** The faults and warnings at these paths, or below. */
export function Marks({ at }: { at: Path[] }): VNode {
  const own = useDraft().marks.filter(({ pointer }) => {
    const steps = stepsOf(pointer);
    return at.some((path) => path.every((step, depth) => String(step) === steps[depth]));
  });
  return <MarkList of={own} />;
}

interface TypedProps {
  label: string;
  /** What the draft holds. */
  value: string;
  /** What the draft will hold of a text. */
  settle: (typed: string) => string;
  onInput: (typed: string) => void;
  type?: 'number';
  placeholder?: string;
  wide?: boolean;
}

/** Keeps what is half typed, such as `1.0` or `a, `, for as long as it means what the draft holds. */
export function TypedField({ value, settle, onInput, ...field }: TypedProps): VNode {
  const [typed, setTyped] = useState(value);
  return (
    <TextField
      {...field}
      value={settle(typed) === value ? typed : value}
      onInput={(text) => {
        setTyped(text);
        onInput(text);
      }}
    />
  );
}

const numberOf = (typed: string): number | null => (typed === '' ? null : Number(typed));

/** Left blank it is `null`, which `blank` puts in words. */
export function NumberSetting(
  props: Bound & { blank?: string; changeOf?: (value: number | null) => Change },
): VNode {
  const { label, path, blank, changeOf = (value): Change => [path, value] } = props;
  const draft = useDraft();
  return (
    <TypedField
      label={label}
      type="number"
      placeholder={blank}
      value={textOf(draft.get(path))}
      settle={(typed) => textOf(numberOf(typed))}
      onInput={(typed) => draft.change(changeOf(numberOf(typed)))}
    />
  );
}

export function TextSetting({ path, ...field }: Bound & { wide?: boolean }): VNode {
  const draft = useDraft();
  const value = textOf(draft.get(path));
  return <TextField {...field} value={value} onInput={(text) => draft.change([path, text])} />;
}

export function FlagSetting({ label, path }: Bound): VNode {
  const draft = useDraft();
  const checked = draft.get(path) === true;
  return <Checkbox label={label} checked={checked} onChange={(on) => draft.change([path, on])} />;
}

/** The empty choice leaves the member out. A value that is not on offer is shown as it is. */
export function ChoiceSetting(
  props: Bound & { options: Record<string, string>; usual?: string },
): VNode {
  const { label, path, options, usual = '' } = props;
  const draft = useDraft();
  const value = textOf(draft.get(path) ?? usual);
  return (
    <Select<string>
      label={label}
      options={{ ...options, [value]: options[value] ?? value }}
      value={value}
      onChange={(chosen) => draft.change([path, chosen || undefined])}
    />
  );
}

const UNITS = { s: 'seconds', m: 'minutes', h: 'hours', d: 'days' };

export function DurationSetting({ label, path }: Bound): VNode {
  const draft = useDraft();
  const [, count = '', unit = 'h'] = /^(.*?)([smhd])?$/s.exec(textOf(draft.get(path)))!;
  return (
    <>
      <TextField
        label={label}
        type="number"
        value={count}
        onInput={(typed) => draft.change([path, typed + unit])}
      />
      <Select<string>
        label="Unit"
        options={UNITS}
        value={unit}
        onChange={(chosen) => draft.change([path, count + chosen])}
      />
    </>
  );
}
