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
        {(live) => {
          const reason = whyReadOnly(live, role === 'admin');
          return reason ? (
            <PolicyReader live={live} reason={reason} />
          ) : (
            <PolicyWorkshop live={live} />
          );
        }}
      </Loaded>
    </>
  );
}

function whyReadOnly({ source }: PolicyVersion, isAdmin: boolean): string | undefined {
  if (source === 'file') {
    return 'POLICY_FILE is set, so that file is the only source. Change it and restart the service, or unset it to publish from here.';
  }
  return isAdmin ? undefined : 'Changing the policy takes an admin key.';
}
