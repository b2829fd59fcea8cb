import type { VNode } from 'preact';
import type { List } from '../api/queries';
import type { RecordedDecision, StoredOrder } from '../api/types';
import { hrefOf } from '../shell/route';
import { Badge } from '../ui/badge';
import { countOf, formatMoment } from '../ui/format';
import { Paged } from '../ui/loaded';
import { Card } from '../ui/page';
import { Table, type Column } from '../ui/table';
import { ATTEMPT } from './attempt-columns';
import { StatusBadge } from './badges';
import { cardOf } from './wording';

const isPayment = ({ occasion }: RecordedDecision): boolean =>
  occasion === 'payment' || occasion === 'decline';

const TIME: Column<RecordedDecision> = {
  title: 'Time',
  kind: 'brief',
  cell: ({ id, createdAt }) => (
    <a href={hrefOf({ view: 'decisions', id })}>{formatMoment(createdAt)}</a>
  ),
};

const PAYMENT_COLUMNS: Column<RecordedDecision>[] = [
  TIME,
  { title: 'Method', cell: ({ order }) => [order.paymentMethod, cardOf(order)].join(' ').trim() },
  {
    title: 'Result',
    kind: 'brief',
    cell: ({ occasion }) =>
      occasion === 'decline' ? <Badge tone="bad">Declined</Badge> : <Badge tone="good">Paid</Badge>,
  },
  ATTEMPT.findings,
];

function revisionColumns({ history }: StoredOrder): Column<RecordedDecision>[] {
  const replacements = history.filter(({ action }) => action === 'replace');
  function numberOf({ id, occasion }: RecordedDecision): string | number {
    const at = replacements.findIndex(({ decisionId }) => decisionId === id);
    return occasion !== 'replacement' ? 1 : at < 0 ? 'Not taken' : at + 2;
  }
  return [
    { title: 'Revision', kind: 'brief', cell: numberOf },
    TIME,
    { title: 'Lines', kind: 'brief', cell: ({ order }) => countOf(order.items.length, 'line') },
    ATTEMPT.amount,
    { title: 'Outcome', kind: 'brief', cell: ({ outcome }) => <StatusBadge status={outcome} /> },
    ATTEMPT.findings,
  ];
}

/** An order's revisions and payments, refused ones too. Each leads to the order as it was then. */
export function JudgementCards(props: {
  order: StoredOrder;
  judgements: List<RecordedDecision>;
}): VNode {
  const { order, judgements } = props;
  return (
    <Paged from={judgements} empty={<></>}>
      {(all) => {
        const revisions = all.filter((decision) => !isPayment(decision));
        const payments = all.filter(isPayment);
        return (
          <>
            {revisions.some(({ occasion }) => occasion === 'replacement') && (
              <Card title="Revisions">
                <Table label="Revisions" columns={revisionColumns(order)} rows={revisions} />
              </Card>
            )}
            {payments.length > 0 && (
              <Card title="Payments">
                <Table label="Payments" columns={PAYMENT_COLUMNS} rows={payments} />
              </Card>
            )}
          </>
        );
      }}
    </Paged>
  );
}
