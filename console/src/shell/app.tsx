import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { isProblem } from '../api/client';
import { useResource } from '../api/queries';
import { Loaded } from '../ui/loaded';
import { Layout } from './layout';
import { Session, type Caller } from './session';
import { SignIn } from './sign-in';

export function App(): VNode {
  const me = useResource<Caller>('/me');
  // Held while `/me` is asked again, or the form would lose what is being typed or pasted.
  const needsKey = useRef(false);
  if (!me.isFetching) needsKey.current = isProblem(me.error, 'unauthorized');

  if (needsKey.current) return <SignIn />;
  if (!me.data) {
    return (
      <main class="gate">
        <Loaded from={me}>{() => null}</Loaded>
      </main>
    );
  }
  return (
    <Session.Provider value={me.data}>
      <Layout />
    </Session.Provider>
  );
}
