import { useMutation, useQuery } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api/client';
import type { Backtest, Policy } from '../api/types';
import { Form, Select } from '../ui/form';
import { DAY, formatCount } from '../ui/format';
import { useTabState } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Failure, Notice } from '../ui/notice';
import { Card } from '../ui/page';
import { BacktestReport } from './backtest-report';

const POLL_MS = 500;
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
  const backtest = useQuery({
    queryKey: ['backtests', id],
    queryFn: () => call<Backtest>('GET', `/backtests/${id}`),
    refetchInterval: ({ state }) => state.data?.state === 'running' && POLL_MS,
  });
  return (
    <Loaded from={backtest}>
      {(run) => {
        if (run.state === 'done') return <BacktestReport backtest={run} />;
        if (run.state === 'failed') return <Notice tone="bad">It failed. {run.error}</Notice>;
        return (
          <label class="field">
            <span>
              Replayed {formatCount(run.progress)} of {formatCount(run.total)}
            </span>
            <progress value={run.progress} max={run.total} />
          </label>
        );
      }}
    </Loaded>
  );
}
