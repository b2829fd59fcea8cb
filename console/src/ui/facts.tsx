import type { VNode } from 'preact';

interface Props {
  class?: string;
  of: [name: string, value: string | undefined][];
}

/** Named values. Those that are absent are left out. */
export function Facts({ class: look = '', of }: Props): VNode {
  const given = of.filter(([, value]) => value);
  if (given.length === 0) return <p class="muted">Not given.</p>;
  return (
    <dl class={`facts ${look}`}>
      {given.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
