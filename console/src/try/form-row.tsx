import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { textOf } from '../api/pointer';
import { Field } from '../ui/form';
import { memberAt } from './draft';
import type { Row } from './form-layout';
import { Remarks } from './remarks';
import type { Remark } from './trial';

interface Props {
  row: Row;
  order: object;
  remarks: Remark[];
  onSet: (pointer: string, value: string | undefined) => void;
}

export function FormRow({ row, order, remarks, onSet }: Props): VNode {
  const id = useId();
  const controls = row.map((control, index) => ({
    ...control,
    remarksId: `${id}-${index}`,
    own: remarks.filter(({ pointer }) => pointer === control.pointer),
  }));
  return (
    <div class="form-row">
      <div class="fields">
        {controls.map(({ label, pointer, isWide, own, remarksId }) => (
          <Field key={pointer} label={label} wide={isWide}>
            <input
              class={own[0]?.tone}
              aria-invalid={own.some(({ tone }) => tone === 'bad')}
              aria-describedby={own.length > 0 ? remarksId : undefined}
              autocomplete="off"
              spellcheck={false}
              value={textOf(memberAt(order, pointer))}
              onInput={(event) => onSet(pointer, event.currentTarget.value || undefined)}
            />
          </Field>
        ))}
      </div>
      {controls.map(({ pointer, own, remarksId }) => (
        <Remarks key={pointer} id={remarksId} of={own} onTake={(value) => onSet(pointer, value)} />
      ))}
    </div>
  );
}
