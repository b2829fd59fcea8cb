import type { VNode } from 'preact';
import { useResource } from '../api/queries';
import type { DecisionStats } from '../api/types';
import { OUTCOMES, STATUSES } from '../orders/wording';
import { BarPlot } from '../ui/bar-plot';
import { formatCount } from '../ui/format';
import { Empty, Loaded } from '../ui/loaded';
import { Card, Figures } from '../ui/page';
import { PERIODS, stepsOf, withQuietSteps, type Period } from './periods';

const CODES_SHOWN = 8;

interface Props {
  period: Period;
  onPickCode: (code: string) => void;
}

export function Overview({ period, onPickCode }: Props): VNode {
  const steps = stepsOf(period);
  const stats = useResource<DecisionStats>('/decisions/stats', {
    query: { interval: PERIODS[period].interval, from: steps[0] },
  });
  return (
    <div class="columns overview">
      <Card title="Outcomes over time">
        <Loaded from={stats}>
          {({ outcomes }) =>
            outcomes.length > 0 ? (
              <Outcomes period={period} buckets={withQuietSteps(outcomes, steps)} />
            ) : (
              <Empty title="No attempts in this period" />
            )
          }
        </Loaded>
      </Card>
      <Card title="Commonest codes">
        <Loaded from={stats}>
          {({ codes }) => <CodeBars codes={codes} onPick={onPickCode} />}
        </Loaded>
      </Card>
    </div>
  );
}

function Outcomes({
  period,
  buckets,
}: {
  period: Period;
  buckets: DecisionStats['outcomes'];
}): VNode {
  const series = OUTCOMES.map((outcome) => ({
    name: STATUSES[outcome].caption,
    color: `--${STATUSES[outcome].tone}-mark`,
    values: buckets.map((bucket) => bucket[outcome]),
  }));
  const totals = series.map(
    ({ name, values }) => [name, formatCount(values.reduce((sum, value) => sum + value))] as const,
  );
  const { format, interval } = PERIODS[period];
  return (
    <>
      <Figures of={Object.fromEntries(totals)} />
      <BarPlot
        description={`Attempts by outcome, for each ${interval}`}
        labels={buckets.map(({ start }) => new Date(start).toLocaleString(undefined, format))}
        series={series}
        isStacked
      />
    </>
  );
}

/** Bars in the page and not on a canvas, so that each is a button that filters the attempts. */
function CodeBars({
  codes,
  onPick,
}: {
  codes: DecisionStats['codes'];
  onPick: Props['onPickCode'];
}): VNode {
  const [commonest] = codes;
  if (!commonest) return <Empty title="No findings in this period" />;
  return (
    <ol class="code-bars">
      {codes.slice(0, CODES_SHOWN).map(({ code, count }) => (
        <li key={code}>
          <button title="Show these attempts" onClick={() => onPick(code)}>
            <code class="clipped">{code}</code>
            <span class="number">{formatCount(count)}</span>
            <span class="bar" style={{ width: `${(100 * count) / commonest.count}%` }} />
          </button>
        </li>
      ))}
    </ol>
  );
}
