import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useList } from '../api/queries';
import type { RecordedDecision } from '../api/types';
import { KINDS } from '../lists/kinds';
import { Segments } from '../ui/form';
import { Paged } from '../ui/loaded';
import { Card } from '../ui/page';
import { Table } from '../ui/table';
import { ATTEMPT } from './attempt-columns';

const SEARCHABLE = ['email', 'customer', 'card', 'ip', 'device'] as const;
const COLUMNS = [ATTEMPT.reference, ATTEMPT.time, ATTEMPT.amount, ATTEMPT.status];

export function OtherAttemptsCard({ decision }: { decision: RecordedDecision }): VNode {
  const kinds = SEARCHABLE.filter((kind) => decision.keys[kind]);
  const [kind, setKind] = useState(kinds[0]);
  const search = kind && decision.keys[kind];
  const options = Object.fromEntries(kinds.map((each) => [each, KINDS[each].caption]));
  return (
    <Card
      title="Other attempts"
      actions={
        kind && (
          <Segments<typeof kind>
            label="With the same"
            options={options}
            value={kind}
            onChange={setKind}
          />
        )
      }
    >
      {search ? (
        <Attempts search={search} besides={decision} />
      ) : (
        <p class="muted">This order has nothing by which to know its customer again.</p>
      )}
    </Card>
  );
}

function Attempts({ search, besides }: { search: string; besides: RecordedDecision }): VNode {
  const attempts = useList<RecordedDecision>('/decisions', { query: { search, limit: '8' } });
  const none = <p class="muted">No other attempt has {search}.</p>;
  return (
    <Paged from={attempts} empty={none}>
      {(all) => {
        const others = all.filter(
          ({ id, orderId }) => id !== besides.id && (!orderId || orderId !== besides.orderId),
        );
        return others.length > 0 ? (
          <Table label="Other attempts" columns={COLUMNS} rows={others} />
        ) : (
          none
        );
      }}
    </Paged>
  );
}
