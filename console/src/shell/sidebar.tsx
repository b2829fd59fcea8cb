import type { VNode } from 'preact';
import { apiKey, SERVICE } from '../api/client';
import { Icon } from '../ui/icon';
import { Brand } from './brand';
import { hrefOf } from './route';
import { signOut, useCaller } from './session';
import type { View } from './views';

export function Sidebar({ views, current }: { views: View[]; current: View }): VNode {
  const { name, role } = useCaller();
  return (
    <header class="sidebar">
      <Brand />
      <nav aria-label="Views">
        {views.map((view) => (
          <a
            key={view.name}
            href={hrefOf({ view: view.name })}
            aria-current={view === current ? 'page' : undefined}
          >
            <Icon name={view.icon} />
            {view.title}
          </a>
        ))}
      </nav>
      <div class="account">
        <a href={`${SERVICE}/docs`} target="_blank" rel="noopener">
          API explorer
        </a>
        {apiKey.get() && (
          <>
            <span class="muted caller">
              {name} · {role}
            </span>
            <button class="slim" onClick={signOut}>
              Sign out
            </button>
          </>
        )}
      </div>
    </header>
  );
}
