import type { VNode } from 'preact';
import { isProblem } from '../api/client';
import type { ImportResult, Remark } from '../api/types';
import { countOf, formatCount } from '../ui/format';
import { Loading } from '../ui/loaded';
import { Failure, Notice } from '../ui/notice';
import { Figures } from '../ui/page';
import { Table, type Column } from '../ui/table';

const COLUMNS: Column<Remark>[] = [
  { title: 'Row', kind: 'brief', cell: ({ row }) => row },
  { title: 'Column', cell: ({ column }) => column },
  { title: 'Detail', cell: ({ detail }) => detail },
];

export function ImportReport({
  result,
  error,
}: {
  result?: ImportResult;
  error: Error | null;
}): VNode {
  if (isProblem(error, 'invalid-import')) {
    return (
      <>
        <Notice tone="bad">The file has faults, so nothing of it can be imported.</Notice>
        <Remarks label="Faults" rows={error.body.errors as Remark[]} />
      </>
    );
  }
  if (!result) return error ? <Failure error={error} /> : <Loading />;
  const { created, updated, unchanged, warnings } = result;
  return (
    <>
      <Figures
        of={{
          'To create': formatCount(created),
          'To update': formatCount(updated),
          Unchanged: formatCount(unchanged),
        }}
      />
      {warnings.length > 0 && (
        <>
          <Notice tone="held">
            It can be imported, with {countOf(warnings.length, 'warning')}.
          </Notice>
          <Remarks label="Warnings" rows={warnings} />
        </>
      )}
    </>
  );
}

function Remarks({ label, rows }: { label: string; rows: Remark[] }): VNode {
  return (
    <div class="scrolling" tabIndex={0} role="group" aria-label={label}>
      <Table label={label} columns={COLUMNS} rows={rows} />
    </div>
  );
}
