import { useMutation } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api/client';
import { useJob } from '../api/queries';
import type { Backtest, Policy } from '../api/types';
import { Form, Select } from '../ui/form';
import { DAY, formatCount } from '../ui/format';
import { useTabState } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Failure, Notice } from '../ui/notice';
import { Card } from '../ui/page';
import { BacktestReport } from './backtest-report';

const SPANS = { 1: 'The last 24 hours', 7: 'The last 7 days', 30: 'The last 30 days', all: 'All' };

interface Props {
  /** Absent while the draft has faults. */
  policy?: Policy;
  isCurrent: boolean;
}

export function BacktestCard({ policy, isCurrent }: Props): VNode {
  const [days, setDays] = useState('30');
  const [last, setLast] = useTabState<{ id: string; of: string }>('backtest');
  const start = useMutation({
    mutationFn(policy: Policy) {
      const from = days === 'all' ? undefined : new Date(Date.now() - Number(days) * DAY);
      return call<Backtest>('POST', '/backtests', { body: { policy, from } });
    },
    onSuccess: ({ id }, policy) => setLast({ id, of: JSON.stringify(policy) }),
  });
  return (
    <Card title="Backtest">
      <Form class="fields" onSubmit={() => policy && start.mutate(policy)}>
        <Select<string>
          label="Past attempts to replay"
          options={SPANS}
          value={days}
          onChange={setDays}
        />
        <button disabled={!policy || !isCurrent || start.isPending}>Run the backtest</button>
      </Form>
      <Failure error={start.error} />
      {last && last.of !== JSON.stringify(policy) && (
        <Notice tone="held">The policy has been changed since this backtest.</Notice>
      )}
      {last && <Run id={last.id} />}
    </Card>
  );
}

function Run({ id }: { id: string }): VNode {
  const backtest = useJob<Backtest>(`/backtests/${id}`);
  return <Loaded from={backtest}>{(run) => <BacktestState backtest={run} />}</Loaded>;
}

export function BacktestState({ backtest }: { backtest: Backtest }): VNode {
  const { state, error, progress, total } = backtest;
  if (state === 'done') return <BacktestReport backtest={backtest} />;
  if (state === 'failed') return <Notice tone="bad">It failed. {error}</Notice>;
  return (
    <label class="field">
      <span>
        Replayed {formatCount(progress)} of {formatCount(total)}
      </span>
      <progress value={progress} max={total} />
    </label>
  );
}
