import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { textOf } from '../../api/pointer';
import { Field } from '../../ui/form';
import { Icon } from '../../ui/icon';
import { Marks, type Bound } from './controls';
import { useDraft, type Change } from './draft';

interface ListProps extends Bound {
  /** What no entry means. */
  blank: string;
  /** Values to offer, with their captions. */
  known?: Map<string, string>;
  /** A typed entry as the policy spells it. */
  spell: (typed: string) => string;
  changesOf?: (list: string[]) => Change[];
}

export function ListSetting(props: ListProps): VNode {
  const {
    label,
    path,
    blank,
    known,
    spell,
    changesOf = (list): Change[] => [[path, list]],
  } = props;
  const draft = useDraft();
  const id = useId();
  const list = draft.list(path).map(textOf);
  const captionOf = (entry: string): string => known?.get(entry) ?? entry;

  function add(input: HTMLInputElement): void {
    const added = input.value.split(',').flatMap((typed) => spell(typed.trim()) || []);
    input.value = '';
    if (added.length > 0) draft.change(...changesOf([...new Set([...list, ...added])]));
  }
  function remove(entry: string): void {
    draft.change(...changesOf(list.filter((other) => other !== entry)));
    document.getElementById(id)?.focus();
  }

  return (
    <div class="list-setting" role="group" aria-label={label}>
      <Field label={label}>
        <input
          id={id}
          list={`${id}-known`}
          placeholder="Type one to add it"
          autocomplete="off"
          onChange={(event) => add(event.currentTarget)}
        />
      </Field>
      <datalist id={`${id}-known`}>
        {[...(known?.values() ?? [])].map((caption) => (
          <option key={caption} value={caption} />
        ))}
      </datalist>
      <div class="row">
        {list.length === 0 && <span class="muted">{blank}</span>}
        {list.map((entry) => (
          <button
            key={entry}
            type="button"
            class="slim chip"
            aria-label={`Remove ${captionOf(entry)}`}
            onClick={() => remove(entry)}
          >
            {captionOf(entry)} <Icon name="cross" />
          </button>
        ))}
      </div>
      <Marks at={[path]} />
    </div>
  );
}
