import { useMutation } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { call } from '../api/client';
import { useJob } from '../api/queries';
import type { Proposal } from '../api/types';
import { OUTCOMES, STATUSES } from '../orders/wording';
import { Facts } from '../ui/facts';
import { Form, Select } from '../ui/form';
import { countOf, formatCount } from '../ui/format';
import { useTabState } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Failure, Notice } from '../ui/notice';
import { Card } from '../ui/page';
import { BacktestState } from './backtest-card';

const RATES = { '0.005': '0.5%', '0.01': '1%', '0.02': '2%', '0.05': '5%' };

interface Props {
  /** The text of the draft, if there is one. */
  draft?: string;
  onProposed: (text: string) => void;
}

export function ProposalCard({ draft, onProposed }: Props): VNode {
  const [rate, setRate] = useState('0.01');
  const [last, setLast] = useTabState<{ id: string; hasArrived?: true }>('proposal');
  const start = useMutation({
    mutationFn: (reviewRate: number) =>
      call<Proposal>('POST', '/policy/proposals', { body: { reviewRate } }),
    onSuccess: ({ id }) => setLast({ id }),
  });

  /** It becomes the draft by itself, unless that would undo someone's edits. */
  function arrive(text: string): void {
    if (!last || last.hasArrived) return;
    setLast({ ...last, hasArrived: true });
    if (draft === undefined) onProposed(text);
  }

  return (
    <Card title="Proposal">
      <p class="muted">Learn limits that fit this shop from its past attempts.</p>
      <Form class="fields" onSubmit={() => start.isPending || start.mutate(Number(rate))}>
        <Select<string>
          label="Good orders to review, at most"
          options={RATES}
          value={rate}
          onChange={setRate}
        />
        <button>Propose a policy</button>
      </Form>
      <Failure error={start.error} />
      {last && <Run id={last.id} draft={draft} onArrive={arrive} onProposed={onProposed} />}
    </Card>
  );
}

function Run(props: Props & { id: string; onArrive: (text: string) => void }): VNode {
  const { id, draft, onArrive, onProposed } = props;
  const job = useJob<Proposal>(`/policy/proposals/${id}`);
  const yaml = job.data?.yaml;
  useEffect(() => void (yaml && onArrive(yaml)), [yaml]);
  return (
    <Loaded from={job}>
      {(proposal) => {
        if (proposal.state === 'failed')
          return <Notice tone="bad">It failed. {proposal.error}</Notice>;
        if (!yaml) return <progress aria-label="Learning from past attempts" />;
        return (
          <>
            {yaml === draft ? (
              <Notice tone="good">The proposal is the draft. Nothing is published yet.</Notice>
            ) : (
              <Notice tone="info">
                The draft differs from the proposal.
                <button class="slim" onClick={() => onProposed(yaml)}>
                  Replace the draft
                </button>
              </Notice>
            )}
            <Grounds proposal={proposal} />
          </>
        );
      }}
    </Loaded>
  );
}

function Grounds({ proposal }: { proposal: Proposal }): VNode {
  const { orders, reasons, notes, wrong, later, backtest } = proposal;
  return (
    <>
      <h3>Reasons, from {countOf(orders, 'order')}</h3>
      <ul class="entries">
        {reasons.map(({ pointer, detail }, index) => (
          <li key={index}>
            <p>{detail}</p>
            <code class="muted">{pointer}</code>
          </li>
        ))}
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
        {wrong.total > 0 && (
          <li>
            Nothing was loosened for {countOf(wrong.total, 'order')} with a fault:{' '}
            <code>{Object.keys(wrong.byCode).join(', ')}</code>
          </li>
        )}
      </ul>
      {later && (
        <>
          <h3>Tried on {countOf(later.orders, 'later order')}</h3>
          <Facts
            class="totals"
            of={OUTCOMES.map((each) => [
              STATUSES[each].caption,
              `${formatCount(later.before[each])} → ${formatCount(later.after[each])}`,
            ])}
          />
        </>
      )}
      {backtest && (
        <>
          <h3>Its backtest</h3>
          <BacktestState backtest={backtest} />
        </>
      )}
    </>
  );
}
