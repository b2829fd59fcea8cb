import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from './icon';

interface Props {
  /** What one row is, such as "price". */
  noun: string;
  count: number;
  /** The fewest rows that make sense. */
  least?: number;
  isFramed?: boolean;
  onAdd: () => void;
  onRemove: (index: number) => void;
  /** Other ways to add a row. */
  extra?: ComponentChildren;
  children: (index: number) => ComponentChildren;
}

/** Groups of controls that can be added and removed. The keyboard follows to a row that it added. */
export function Rows(props: Props): VNode {
  const { noun, count, least = 0, isFramed, onAdd, onRemove, extra, children } = props;
  const adders = useRef<HTMLDivElement>(null);
  const counted = useRef(count);
  useLayoutEffect(() => {
    if (count > counted.current && adders.current?.contains(document.activeElement)) {
      adders.current.previousElementSibling?.querySelector<HTMLElement>('input, select')?.focus();
    }
    counted.current = count;
  }, [count]);

  function remove(index: number): void {
    onRemove(index);
    adders.current?.querySelector('button')?.focus({ preventScroll: true });
  }

  return (
    <div class={isFramed ? 'rows framed' : 'rows'}>
      {Array.from({ length: count }, (_, index) => (
        <div key={index} role="group" aria-label={`${noun} ${index + 1}`}>
          <div class="stack">{children(index)}</div>
          {count > least && (
            <button
              type="button"
              class="bare"
              aria-label={`Remove ${noun} ${index + 1}`}
              title={`Remove this ${noun}`}
              onClick={() => remove(index)}
            >
              <Icon name={isFramed ? 'trash' : 'cross'} />
            </button>
          )}
        </div>
      ))}
      <div ref={adders} class="row adders">
        <button type="button" class="slim" onClick={onAdd}>
          <Icon name="plus" /> Add a {noun}
        </button>
        {extra}
      </div>
    </div>
  );
}
