import { useMutation } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call, type Query } from '../api/client';
import { refresh } from '../api/queries';
import type { ImportResult } from '../api/types';
import { formatCount } from '../ui/format';
import { Notice } from '../ui/notice';
import { Card } from '../ui/page';
import { DropZone } from './drop-zone';
import { ImportOptions } from './import-options';
import { ImportReport } from './import-report';

const FILE_LIMIT = 50 * 2 ** 20;

interface Upload {
  file: File;
  options: Query;
  isDryRun: boolean;
}

async function send({ file, options, isDryRun }: Upload): Promise<ImportResult> {
  if (file.size > FILE_LIMIT) throw new Error('A file may have up to 50 MiB.');
  return call<ImportResult>('POST', '/products/import', {
    query: { ...options, dryRun: String(isDryRun) },
    body: file,
    headers: { 'content-type': 'application/octet-stream' },
  });
}

/** Only the file and the options of the dry run on show can be imported. */
export function ImportCard(): VNode {
  const [hasNewOptions, setHasNewOptions] = useState(false);
  const {
    mutate,
    reset,
    variables: upload,
    data,
    error,
    isPending,
  } = useMutation({
    mutationFn: send,
    onMutate: () => setHasNewOptions(false),
    onSuccess: ({ dryRun }) => dryRun || refresh('/products'),
  });
  const imported = data && !data.dryRun ? data : undefined;

  if (!upload || imported) {
    return (
      <>
        {imported && (
          <Notice tone="good">
            Imported {upload?.file.name}: {formatCount(imported.created)} created,{' '}
            {formatCount(imported.updated)} updated.
          </Notice>
        )}
        <DropZone onFile={(file) => mutate({ file, options: {}, isDryRun: true })} />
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
      <ImportOptions
        onEdit={() => setHasNewOptions(true)}
        onSubmit={(options) => mutate({ ...upload, options, isDryRun: true })}
      />
    </Card>
  );
}
