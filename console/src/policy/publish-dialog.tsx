import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call, isProblem } from '../api/client';
import { refresh } from '../api/queries';
import type { Policy, PolicyVersion } from '../api/types';
import type { Mark } from '../editor/marks';
import { Confirm } from '../ui/confirm';
import { Difference } from './difference';
import { MarkList } from './mark-list';

interface Props {
  live: PolicyVersion;
  policy: Policy;
  warnings: Mark[];
  onPublished: (version: number) => void;
  onClose: () => void;
}

export function PublishDialog({ live, policy, warnings, onPublished, onClose }: Props): VNode {
  // Only the version whose difference was shown may be replaced, even if another arrives meanwhile.
  const [shown] = useState(live);

  async function publish(): Promise<void> {
    try {
      const headers = { 'if-match': `"${shown.version}"` };
      const { version } = await call<PolicyVersion>('PUT', '/policy', { body: policy, headers });
      await refresh('/policy');
      onPublished(version);
    } catch (error) {
      if (!isProblem(error, 'policy-changed')) throw error;
      await refresh('/policy');
      const detail = 'Someone else published first. Cancel, and read the new difference.';
      throw new Error(detail, { cause: error });
    }
  }

  return (
    <Confirm title="Publish this policy?" verb="Publish" action={publish} onClose={onClose}>
      <p class="muted">It replaces version {shown.version} for every new order.</p>
      <MarkList of={warnings} />
      <Difference from={shown.policy} to={policy} />
    </Confirm>
  );
}
