import type { VNode } from 'preact';
import type { Remark } from './trial';

interface Props {
  id?: string;
  of: Remark[];
  /** Given where there is a field to put a suggestion in. */
  onTake?: (suggestion: string) => void;
}

export function Remarks({ id, of, onTake }: Props): VNode | null {
  if (of.length === 0) return null;
  return (
    <ul id={id} class="remarks">
      {of.map(({ tone, link, detail, code, pointer, suggestion }, index) => (
        <li key={index} class={tone}>
          {link && <span class="place">{link}</span>}
          <div>
            <p>{detail}</p>
            <p class="spread">
              <code>{onTake ? code : [code, pointer].join(' ')}</code>
              {onTake && suggestion && (
                <button class="slim" onClick={() => onTake(suggestion)}>
                  Use {suggestion}
                </button>
              )}
            </p>
          </div>
        </li>
      ))}
    </ul>
  );
}
