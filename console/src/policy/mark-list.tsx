import type { VNode } from 'preact';
import type { Mark } from '../editor/marks';

/** Faults and warnings. */
export function MarkList({ of, withPlaces }: { of: Mark[]; withPlaces?: boolean }): VNode | null {
  if (of.length === 0) return null;
  return (
    <ul class="remarks">
      {of.map(({ tone, detail, pointer }, index) => (
        <li key={index} class={tone}>
          <div>
            <p>{detail}</p>
            {withPlaces && <code>{pointer}</code>}
          </div>
        </li>
      ))}
    </ul>
  );
}
