import type { VNode } from 'preact';
import type { Verdict } from '../api/types';
import { Icon } from '../ui/icon';
import { Card } from '../ui/page';
import { linksOf } from './links';
import { SEVERITY_TONES } from './wording';

export function VerdictCard({ verdict }: { verdict: Verdict }): VNode {
  const version = <span class="muted small">Policy version {verdict.policyVersion}</span>;
  return (
    <Card title="What the chain found" actions={version}>
      <ol class="verdicts">
        {linksOf(verdict).map(({ name, caption, tone, icon, findings }) => (
          <li key={name}>
            <span class={`disc ${tone}`}>
              <Icon name={icon} />
            </span>
            <div>
              <strong>{name}</strong> <span class="muted">{caption}</span>
              {findings.map(({ code, detail, severity, suggestion }, index) => (
                <p key={index} class={`finding ${SEVERITY_TONES[severity]}`}>
                  <span>
                    {detail}{' '}
                    {suggestion && (
                      <>
                        Suggestion: <strong>{suggestion}</strong>
                      </>
                    )}
                  </span>{' '}
                  <code>{code}</code>
                </p>
              ))}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
