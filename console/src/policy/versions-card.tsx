import type { VNode } from 'preact';
import { useList } from '../api/queries';
import type { PolicyVersion } from '../api/types';
import { Badge } from '../ui/badge';
import { formatMoment } from '../ui/format';
import { Empty, Paged } from '../ui/loaded';
import { Card } from '../ui/page';

interface Props {
  live: number;
  /** What opening a version is called. */
  verb: string;
  onOpen: (version: PolicyVersion) => void;
}

export function VersionsCard({ live, verb, onOpen }: Props): VNode {
  const versions = useList<PolicyVersion>('/policy/versions', { query: { limit: '5' } });
  return (
    <Card title="Versions">
      <Paged from={versions} empty={<Empty title="No versions" />}>
        {(all) => (
          <ol class="entries">
            {all.map((each) => (
              <li key={each.version} class="spread">
                <div class="titles">
                  <strong>Version {each.version}</strong>
                  <span class="muted small">
                    {formatMoment(each.createdAt)} by {each.author}
                  </span>
                </div>
                {each.version === live ? (
                  <Badge tone="good">Live</Badge>
                ) : (
                  <button class="slim" onClick={() => onOpen(each)}>
                    {verb} version {each.version}
                  </button>
                )}
              </li>
            ))}
          </ol>
        )}
      </Paged>
    </Card>
  );
}
