import { useMutation } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api/client';
import { refresh } from '../api/queries';
import type { RecordedDecision } from '../api/types';
import { KINDS } from '../lists/kinds';
import { Confirm } from '../ui/confirm';
import { Field, Segments } from '../ui/form';
import { Failure, Notice } from '../ui/notice';
import { Card } from '../ui/page';

const BLOCKABLE = ['email', 'card', 'ip'] as const;
const LABELS = { none: 'No label', legitimate: 'Legitimate', fraud: 'Fraud' };

interface Props {
  decision: RecordedDecision;
  /** The decision that carries the label, if that is another of the same order. */
  labelled?: RecordedDecision;
}

/** What a reviewer can do about an attempt besides deciding it. */
export function MeasuresCard({ decision, labelled = decision }: Props): VNode {
  const { keys } = decision;
  const { id, label } = labelled;
  const [asked, setAsked] = useState<(typeof BLOCKABLE)[number]>();
  const [blocked, setBlocked] = useState<string[]>([]);
  const labelling = useMutation({
    mutationFn: (label: keyof typeof LABELS) =>
      label === 'none'
        ? call('DELETE', `/decisions/${id}/label`)
        : call('PUT', `/decisions/${id}/label`, { body: { label } }),
    onSuccess: () => refresh('/decisions'),
  });

  async function block(kind: (typeof BLOCKABLE)[number], note?: string): Promise<void> {
    await call('POST', '/lists/block', { body: { kind, value: keys[kind], note: note || null } });
    setBlocked([...blocked, kind]);
  }

  return (
    <Card title="Label and block">
      <div class="spread">
        <Segments
          label="Label"
          options={LABELS}
          value={label ?? 'none'}
          onChange={labelling.mutate}
        />
        <div class="row">
          {BLOCKABLE.filter((kind) => keys[kind]).map((kind) => (
            <button key={kind} disabled={blocked.includes(kind)} onClick={() => setAsked(kind)}>
              Block {KINDS[kind].noun}
            </button>
          ))}
        </div>
      </div>
      <Failure error={labelling.error} />
      {BLOCKABLE.filter((kind) => blocked.includes(kind)).map((kind) => (
        <Notice key={kind} tone="good">
          {keys[kind]} is on the block list.
        </Notice>
      ))}
      {asked && (
        <Confirm
          title={`Block ${keys[asked]}?`}
          verb="Block"
          isDrastic
          action={({ note }) => block(asked, note)}
          onClose={() => setAsked(undefined)}
        >
          <p class="muted">This holds for later orders, until the entry is removed under Lists.</p>
          <Field label="Note (optional)">
            <input name="note" autocomplete="off" />
          </Field>
        </Confirm>
      )}
    </Card>
  );
}
