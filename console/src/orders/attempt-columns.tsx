import type { RecordedDecision } from '../api/types';
import { hrefOf } from '../shell/route';
import { Badge } from '../ui/badge';
import { formatAmount, formatMoment } from '../ui/format';
import type { Column } from '../ui/table';
import { AttemptBadges, Codes } from './badges';
import { customerOf, referenceOf } from './wording';

/** What a table of decisions can show. */
export const ATTEMPT = {
  reference: {
    title: 'Reference',
    kind: 'name',
    cell: ({ id, orderId, order }) => (
      <a href={hrefOf({ view: 'decisions', id })}>{referenceOf(order, orderId ?? id)}</a>
    ),
  },
  time: { title: 'Time', kind: 'brief', cell: ({ createdAt }) => formatMoment(createdAt) },
  customer: { title: 'Customer', kind: 'name', cell: ({ order }) => customerOf(order) },
  amount: {
    title: 'Amount',
    kind: 'number',
    cell: ({ order }) => formatAmount(order.totalAmount, order.currency),
  },
  status: {
    title: 'Status',
    kind: 'brief',
    cell: (decision) => (
      <>
        <AttemptBadges of={decision} />{' '}
        {decision.label && <Badge tone="plain">{decision.label}</Badge>}
      </>
    ),
  },
  findings: {
    title: 'Findings',
    cell: ({ errors, warnings }) =>
      errors.length + warnings.length > 0 && <Codes of={[...errors, ...warnings]} />,
  },
} satisfies Record<string, Column<RecordedDecision>>;
