import type { ComponentChildren, VNode } from 'preact';
import { faultsOf } from '../api/client';
import type { Tone } from './badge';

export function Notice({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

/** Says why something failed, if it did. */
export function Failure({
  error,
  retry,
}: {
  error: Error | null;
  retry?: () => void;
}): VNode | null {
  if (!error) return null;
  const details = faultsOf(error).map(({ detail }) => detail);
  return (
    <Notice tone="bad">
      <span>{details.join(' ') || error.message}</span>
      {retry && (
        <button type="button" class="slim" onClick={retry}>
          Try again
        </button>
      )}
    </Notice>
  );
}
