import { useMutation } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call, isProblem, type Query } from '../api/client';
import { refresh } from '../api/queries';
import type { ImportProblem, ImportResult } from '../api/types';
import { formatCount } from '../ui/format';
import { Notice } from '../ui/notice';
import { Card } from '../ui/page';
import { ColumnChoices, pairsOf, type Choices, type FileColumns } from './column-choices';
import { DropZone } from './drop-zone';
import { ImportOptions } from './import-options';
import { ImportReport } from './import-report';

const FILE_LIMIT = 50 * 2 ** 20;

interface Upload {
  file: File;
  options: Query;
  map: string[];
  isDryRun: boolean;
}

async function send({ file, options, map, isDryRun }: Upload): Promise<ImportResult> {
  if (file.size > FILE_LIMIT) throw new Error('A file may have up to 50 MiB.');
  return call<ImportResult>('POST', '/products/import', {
    query: { ...options, map, dryRun: String(isDryRun) },
    body: file,
    headers: { 'content-type': 'application/octet-stream' },
  });
}

/** Only the file and the options of the dry run on show can be imported. */
export function ImportCard(): VNode {
  const [hasNewOptions, setHasNewOptions] = useState(false);
  // Those of the last answer stay while the next is awaited, and so does the keyboard's place.
  const [columns, setColumns] = useState<FileColumns>();
  const [choices, setChoices] = useState<Choices>(new Map());
  const {
    mutate,
    reset,
    variables: upload,
    data,
    error,
    isPending,
  } = useMutation({
    mutationFn: send,
    onSettled(result, failure) {
      const read = isProblem(failure, 'invalid-import') ? (failure.body as ImportProblem) : result;
      if (read) setColumns({ columns: read.columns, members: read.members });
    },
    onSuccess: ({ dryRun }) => dryRun || refresh('/products'),
  });
  const imported = data && !data.dryRun ? data : undefined;

  function begin(file: File): void {
    setColumns(undefined);
    setChoices(new Map());
    tryWith({ file, options: {}, map: [] });
  }
  function tryWith(upload: Omit<Upload, 'isDryRun'>): void {
    setHasNewOptions(false);
    mutate({ ...upload, isDryRun: true });
  }

  if (!upload || imported) {
    return (
      <>
        {imported && (
          <Notice tone="good">
            Imported {upload?.file.name}: {formatCount(imported.created)} created,{' '}
            {formatCount(imported.updated)} updated.
          </Notice>
        )}
        <DropZone onFile={begin} />
      </>
    );
  }
  const actions = (
    <>
      <button disabled={isPending && !upload.isDryRun} onClick={reset}>
        Cancel
      </button>
      <button
        class="primary"
        disabled={!data || hasNewOptions}
        onClick={() => mutate({ ...upload, isDryRun: false })}
      >
        Import
      </button>
    </>
  );
  return (
    <Card
      title={`${upload.isDryRun ? 'Dry run' : 'Import'} of ${upload.file.name}`}
      actions={actions}
    >
      <ImportReport result={data} error={error} />
      {columns && columns.columns.length > 0 && (
        <ColumnChoices
          {...columns}
          choices={choices}
          onChange={(chosen) => {
            setChoices(chosen);
            setHasNewOptions(true);
          }}
        />
      )}
      <ImportOptions
        onEdit={() => setHasNewOptions(true)}
        onSubmit={(options) => tryWith({ ...upload, options, map: pairsOf(choices) })}
      />
    </Card>
  );
}
