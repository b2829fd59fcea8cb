import type { ComponentChildren, VNode } from 'preact';

interface PageHeadProps {
  title: string;
  about?: ComponentChildren;
  children?: ComponentChildren;
}

/** A view's heading, with its main actions as children. */
export function PageHead({ title, about, children }: PageHeadProps): VNode {
  return (
    <div class="spread">
      <div class="titles">
        <h1>{title}</h1>
        {about && <p class="muted">{about}</p>}
      </div>
      {children && <div class="row">{children}</div>}
    </div>
  );
}

interface CardProps {
  title: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ title, actions, children }: CardProps): VNode {
  return (
    <section class="card stack" aria-label={title}>
      <div class="spread card-head">
        <h2>{title}</h2>
        {actions && <div class="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** A few large numbers with their names. */
export function Figures({ of }: { of: Record<string, string> }): VNode {
  return (
    <dl class="figures">
      {Object.entries(of).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
