import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PolicyVersion } from '../api/types';
import { CodeEditor } from '../editor/code-editor';
import { Notice } from '../ui/notice';
import { Card, PageHead } from '../ui/page';
import { Difference } from './difference';
import { toYaml } from './policy-yaml';
import { VersionsCard } from './versions-card';

export function PolicyReader({ live, reason }: { live: PolicyVersion; reason: string }): VNode {
  const [other, setOther] = useState<PolicyVersion>();
  return (
    <>
      <PageHead title="Policy" about={`Version ${live.version} is live.`} />
      <Notice tone="info">Read-only. {reason}</Notice>
      <div class="columns">
        <Card title={`Version ${live.version}`}>
          <CodeEditor label="The policy as YAML" text={toYaml(live.policy)} marks={[]} />
        </Card>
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
