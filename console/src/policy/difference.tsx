import { structuredPatch } from 'diff';
import type { VNode } from 'preact';
import type { Policy } from '../api/types';
import { toYaml } from './policy-yaml';

/** Both have their defaults filled in, so this is the difference in effect and not in spelling. */
export function Difference({ from, to }: { from: Policy; to: Policy }): VNode {
  const { hunks } = structuredPatch('', '', toYaml(from), toYaml(to), '', '', { context: 2 });
  if (hunks.length === 0) return <p class="muted">No difference.</p>;
  return (
    <div class="difference">
      {hunks.map(({ oldStart, lines }) => (
        <pre key={oldStart}>
          {lines.map((line, index) => {
            const Line = line.startsWith('+') ? 'ins' : line.startsWith('-') ? 'del' : 'span';
            return <Line key={index}>{`${line[0]} ${line.slice(1)}`}</Line>;
          })}
        </pre>
      ))}
    </div>
  );
}
