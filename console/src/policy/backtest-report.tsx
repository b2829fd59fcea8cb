import type { VNode } from 'preact';
import type { Backtest } from '../api/types';
import { StatusBadge } from '../orders/badges';
import { Facts } from '../ui/facts';
import { OUTCOMES, referenceOf, STATUSES } from '../orders/wording';
import { hrefOf } from '../shell/route';
import { BarPlot } from '../ui/bar-plot';
import { countOf, formatAmount, formatCount } from '../ui/format';
import { Empty } from '../ui/loaded';
import { Table, type Column } from '../ui/table';

type CodeEffect = Backtest['byCode'][string] & { code: string };

const CODE_COLUMNS: Column<CodeEffect>[] = [
  { title: 'Code', cell: ({ code }) => <code>{code}</code> },
  { title: 'Before', kind: 'number', cell: ({ before }) => formatCount(before) },
  { title: 'After', kind: 'number', cell: ({ after }) => formatCount(after) },
  { title: 'Changed', kind: 'number', cell: ({ changed }) => formatCount(changed) },
];

const EXAMPLE_COLUMNS: Column<Backtest['examples'][number]>[] = [
  {
    title: 'Example',
    cell: ({ reference, orderId, decisionId: id }) => (
      <a href={hrefOf({ view: 'decisions', id })}>{referenceOf({ reference }, orderId ?? id)}</a>
    ),
  },
  { title: 'Before', cell: ({ before }) => <StatusBadge status={before} /> },
  { title: 'After', cell: ({ after }) => <StatusBadge status={after} /> },
];

export function BacktestReport({ backtest }: { backtest: Backtest }): VNode {
  const { total, changed, before, after, byCode, examples } = backtest;
  if (total === 0) return <Empty title="No attempts in this period" />;
  const replayed = before.accepted + before.review + before.rejected;
  const codes = Object.entries(byCode)
    .map(([code, effect]) => ({ code, ...effect }))
    .filter((effect) => effect.changed > 0 || effect.before !== effect.after)
    .sort((a, b) => b.changed - a.changed);
  return (
    <>
      <p role="status">
        <strong>
          {formatCount(changed)} of {countOf(replayed, 'attempt')} would end differently.
        </strong>{' '}
        {total > replayed && `Another ${formatCount(total - replayed)} could not be replayed.`}
      </p>
      <BarPlot
        description="Outcomes before and after"
        labels={OUTCOMES.map((outcome) => STATUSES[outcome].caption)}
        series={[
          { name: 'Before', color: '--plain-mark', values: OUTCOMES.map((each) => before[each]) },
          { name: 'After', color: '--accent', values: OUTCOMES.map((each) => after[each]) },
        ]}
      />
      <Facts class="totals" of={effectsOf(backtest)} />
      {codes.length > 0 && <Table label="Changes by code" columns={CODE_COLUMNS} rows={codes} />}
      {examples.length > 0 && <Table label="Examples" columns={EXAMPLE_COLUMNS} rows={examples} />}
    </>
  );
}

function effectsOf({ before, after, labels, changedAmounts }: Backtest): [string, string][] {
  const shift = (from: number, to: number): string => `${formatCount(from)} → ${formatCount(to)}`;
  const stopped = ({ labelled, before, after }: Backtest['labels']['fraudCaught']): string =>
    labelled > 0 ? `${shift(before.count, after.count)} of ${formatCount(labelled)}` : '';
  const amounts = Object.entries(changedAmounts).map(([code, sum]) => formatAmount(sum, code));
  return [
    ...OUTCOMES.map((each): [string, string] => [
      STATUSES[each].caption,
      shift(before[each], after[each]),
    ]),
    ['Fraud caught', stopped(labels.fraudCaught)],
    ['Legitimate stopped', stopped(labels.legitimateStopped)],
    ['Value that changes', amounts.join('\n')],
  ];
}
