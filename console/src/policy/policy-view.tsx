import type { VNode } from 'preact';
import { useResource } from '../api/queries';
import type { PolicyVersion } from '../api/types';
import { useCaller } from '../shell/session';
import { Loaded } from '../ui/loaded';
import { PageHead } from '../ui/page';
import { PolicyReader } from './policy-reader';
import { PolicyWorkshop } from './policy-workshop';

export function PolicyView(): VNode {
  const { role } = useCaller();
  const current = useResource<PolicyVersion>('/policy');
  return (
    <>
      {!current.data && <PageHead title="Policy" />}
      <Loaded from={current}>
        {(live) =>
          role === 'admin' ? <PolicyWorkshop live={live} /> : <PolicyReader live={live} />
        }
      </Loaded>
    </>
  );
}
