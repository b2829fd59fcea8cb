import type { Finding, LinkResult, Verdict } from '../api/types';
import type { Tone } from '../ui/badge';
import type { IconName } from '../ui/icon';

export interface Link {
  name: string;
  findings: Finding[];
  caption: string;
  tone: Tone;
  icon: IconName;
}

/** Each link with its findings, then any handler whose fixed findings hold without a link. */
export function linksOf({ results, errors, warnings }: Verdict): Link[] {
  const all = [...errors, ...warnings];
  return [...new Set([...results, ...all].map(({ handlerName }) => handlerName))].map((name) => {
    const findings = all.filter(({ handlerName }) => handlerName === name);
    const state = results.find(({ handlerName }) => handlerName === name)?.state;
    return { name, findings, ...lookOf(state, findings) };
  });
}

function lookOf(
  state: LinkResult['state'] | undefined,
  findings: Finding[],
): Pick<Link, 'caption' | 'tone' | 'icon'> {
  const has = (wanted: Finding['severity']): boolean =>
    findings.some(({ severity }) => severity === wanted);
  if (state === 'unavailable') return { caption: 'Unavailable', tone: 'held', icon: 'alert' };
  if (has('reject')) return { caption: 'Failed', tone: 'bad', icon: 'cross' };
  if (has('review')) return { caption: 'Asks for review', tone: 'held', icon: 'pause' };
  if (state === 'skipped') return { caption: 'Skipped', tone: 'plain', icon: 'dash' };
  if (has('warn')) return { caption: 'Passed with a warning', tone: 'info', icon: 'alert' };
  return { caption: 'Passed', tone: 'good', icon: 'check' };
}
