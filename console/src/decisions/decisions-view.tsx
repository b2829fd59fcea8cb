import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useList } from '../api/queries';
import type { RecordedDecision } from '../api/types';
import { ATTEMPT } from '../orders/attempt-columns';
import { replaceRoute, type Route } from '../shell/route';
import { Segments } from '../ui/form';
import { startOfDay } from '../ui/format';
import { useMedia } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Empty, Paged } from '../ui/loaded';
import { Card, PageHead } from '../ui/page';
import { Table } from '../ui/table';
import { DecisionPage } from './decision-page';
import { Filters } from './filters';
import { Overview } from './overview';
import { PERIOD_CAPTIONS, periodNamed } from './periods';

export function DecisionsView({ id, query }: Route): VNode {
  return id ? <DecisionPage key={id} id={id} /> : <AllDecisions query={query} />;
}

function AllDecisions({ query }: Pick<Route, 'query'>): VNode {
  const { search, outcome, code, label, from, to } = query;
  const filters = { search, outcome, code, label, from: startOfDay(from), to: startOfDay(to, 1) };
  const decisions = useList<RecordedDecision>('/decisions', { query: filters });
  const period = periodNamed(query.period);
  const change = (changes: Route['query']): void =>
    replaceRoute({ view: 'decisions', query: { ...query, ...changes } });

  // One above the other, the plots would push the search off the screen.
  const isNarrow = useMedia('(max-width: 999px)');
  const [wantsPlots, setWantsPlots] = useState(false);
  const showsPlots = wantsPlots || !isNarrow;

  const isFiltered = Object.values(filters).some(Boolean);
  const clear = (
    <button class="slim" onClick={() => replaceRoute({ view: 'decisions', query: { period } })}>
      Clear the filters
    </button>
  );
  const empty = isFiltered ? (
    <Empty title="No attempt matches">A search needs the whole value, not a part of it.</Empty>
  ) : (
    <Empty title="No attempts yet">Every order sent to the service is recorded here.</Empty>
  );
  return (
    <>
      <PageHead title="Decisions" about="Every attempt to place an order, refused ones too.">
        {isNarrow && (
          <button aria-expanded={wantsPlots} onClick={() => setWantsPlots(!wantsPlots)}>
            <Icon name="bars" /> Plots
          </button>
        )}
        {showsPlots && (
          <Segments
            label="Period of the plots"
            options={PERIOD_CAPTIONS}
            value={period}
            onChange={(period) => change({ period })}
          />
        )}
      </PageHead>
      {showsPlots && <Overview period={period} onPickCode={(code) => change({ code })} />}
      <Card title="Attempts" actions={isFiltered && clear}>
        <Filters values={query} onChange={change} />
        <Paged from={decisions} empty={empty}>
          {(rows) => <Table label="Attempts" columns={Object.values(ATTEMPT)} rows={rows} />}
        </Paged>
      </Card>
    </>
  );
}
