import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PolicyVersion } from '../api/types';
import { Notice } from '../ui/notice';
import { Card, PageHead } from '../ui/page';
import { Difference } from './difference';
import { PolicyEditor } from './policy-editor';
import { toYaml } from './policy-yaml';
import { VersionsCard } from './versions-card';

export function PolicyReader({ live }: { live: PolicyVersion }): VNode {
  const [other, setOther] = useState<PolicyVersion>();
  return (
    <>
      <PageHead title="Policy" about={`Version ${live.version} is live.`} />
      <Notice tone="info">Read-only. Changing the policy takes an admin key.</Notice>
      <div class="columns">
        <PolicyEditor title={`Version ${live.version}`} text={toYaml(live.policy)} marks={[]} />
        <div class="stack">
          <VersionsCard live={live.version} verb="Compare with" onOpen={setOther} />
          {other && (
            <Card title={`From version ${other.version} to the live one`}>
              <Difference from={other.policy} to={live.policy} />
            </Card>
          )}
        </div>
      </div>
    </>
  );
}
