import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Loaded } from '../ui/loaded';
import { useModule } from '../ui/use-module';
import { useRoute, type Route } from './route';
import { useCaller } from './session';
import { Sidebar } from './sidebar';
import { openingView, viewsFor, type View } from './views';

export function Layout(): VNode {
  const route = useRoute();
  const { role } = useCaller();
  const views = viewsFor(role);
  const asked = views.find(({ name }) => name === route.view);
  const view = asked ?? openingView(role);
  const main = useRef<HTMLElement>(null);

  // The queue keeps its list on the screen. Elsewhere an id is a page of its own.
  const page = ['orders', 'decisions'].includes(view.name) && route.id;

  useEffect(() => {
    document.title = `${view.title} · Ordergate`;
    scrollTo(0, 0);
    // As after a page load, the keyboard starts at the new content.
    main.current?.focus({ preventScroll: true });
  }, [view, page]);

  return (
    <div class="layout">
      <Sidebar views={views} current={view} />
      <main ref={main} tabIndex={-1}>
        <Opened key={view.name} view={view} route={asked ? route : { view: '', query: {} }} />
      </main>
    </div>
  );
}

function Opened({ view, route }: { view: View; route: Route }): VNode {
  const content = useModule(view.name, () => view.load());
  return <Loaded from={content}>{(Content) => <Content {...route} />}</Loaded>;
}
