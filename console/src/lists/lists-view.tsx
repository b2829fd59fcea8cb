import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api/client';
import { refresh, useList } from '../api/queries';
import type { ListEntry, ListName } from '../api/types';
import { replaceRoute, type Route } from '../shell/route';
import { Badge } from '../ui/badge';
import { Confirm } from '../ui/confirm';
import { Segments } from '../ui/form';
import { formatMoment } from '../ui/format';
import { Empty, Paged } from '../ui/loaded';
import { Card, PageHead } from '../ui/page';
import { Table, type Column } from '../ui/table';
import { AddEntry } from './add-entry';
import { KINDS } from './kinds';

const CAPTIONS = { block: 'Block list', allow: 'Allow list' };
const EFFECTS = {
  block: 'An order with a value on the block list is refused.',
  allow:
    'An entry lifts the velocity rules of its kind; one for an account lifts the amount limit too. None lifts a block.',
};

const COLUMNS: Column<ListEntry>[] = [
  { title: 'Value', cell: ({ value }) => <strong>{value}</strong> },
  { title: 'Kind', kind: 'brief', cell: ({ kind }) => KINDS[kind].caption },
  { title: 'Note', cell: ({ note }) => note },
  { title: 'Added', cell: ({ author, createdAt }) => `${formatMoment(createdAt)} by ${author}` },
  {
    title: 'Expires',
    kind: 'brief',
    cell({ expiresAt }) {
      if (!expiresAt) return 'Never';
      const hasExpired = Date.parse(expiresAt) <= Date.now();
      return hasExpired ? <Badge tone="plain">Expired</Badge> : formatMoment(expiresAt);
    },
  },
];

export function ListsView({ id }: Route): VNode {
  const list: ListName = id === 'allow' ? 'allow' : 'block';
  const entries = useList<ListEntry>(`/lists/${list}`);
  const [doomed, setDoomed] = useState<ListEntry>();
  const removal: Column<ListEntry> = {
    title: 'Action',
    kind: 'number',
    cell: (entry) => (
      <button class="slim" aria-label={`Remove ${entry.value}`} onClick={() => setDoomed(entry)}>
        Remove
      </button>
    ),
  };
  return (
    <>
      <PageHead title="Lists" about={EFFECTS[list]}>
        <Segments
          label="List"
          options={CAPTIONS}
          value={list}
          onChange={(id) => replaceRoute({ view: 'lists', id })}
        />
      </PageHead>
      <Card title={`Add to the ${list} list`}>
        <AddEntry key={list} list={list} />
      </Card>
      <Card title={CAPTIONS[list]}>
        <Paged from={entries} empty={<Empty title={`The ${list} list is empty`} />}>
          {(rows) => <Table label={CAPTIONS[list]} columns={[...COLUMNS, removal]} rows={rows} />}
        </Paged>
      </Card>
      {doomed && (
        <Confirm
          title={`Remove ${doomed.value}?`}
          verb="Remove"
          isDrastic
          action={() =>
            call('DELETE', `/lists/${list}/${doomed.id}`).finally(() => void refresh('/lists'))
          }
          onClose={() => setDoomed(undefined)}
        >
          <p class="muted">It leaves the {list} list at once.</p>
        </Confirm>
      )}
    </>
  );
}
