import type { ComponentChildren, VNode } from 'preact';

export type Tone = 'good' | 'held' | 'bad' | 'info' | 'plain';

export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}
