import { useMutation } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api/client';
import { refresh } from '../api/queries';
import type { ListName } from '../api/types';
import { Field, Form, Select } from '../ui/form';
import { startOfDay } from '../ui/format';
import { Failure } from '../ui/notice';
import { KINDS, type Kind } from './kinds';

export function AddEntry({ list }: { list: ListName }): VNode {
  const [kind, setKind] = useState<Kind>('email');
  // As the key of the fields, it empties them.
  const [added, setAdded] = useState(0);
  const adding = useMutation({
    mutationFn: ({ value, note, lastDay }: Record<string, string>) =>
      call('POST', `/lists/${list}`, {
        body: { kind, value, note: note || null, expiresAt: startOfDay(lastDay, 1) },
      }),
    onSuccess() {
      setAdded(added + 1);
      return refresh('/lists');
    },
  });
  const kinds = Object.entries(KINDS)
    .filter(([name]) => list === 'block' || name !== 'emailDomain')
    .map(([name, { caption }]) => [name, caption] as const);

  return (
    <>
      <Form key={added} class="fields" onSubmit={adding.mutate}>
        <Select<Kind>
          label="Kind"
          options={Object.fromEntries(kinds)}
          value={kind}
          onChange={setKind}
        />
        <Field label="Value" wide>
          <input name="value" required autocomplete="off" placeholder={KINDS[kind].example} />
        </Field>
        <Field label="Note (optional)" wide>
          <input name="note" autocomplete="off" />
        </Field>
        <Field label="Last day (optional)">
          <input name="lastDay" type="date" />
        </Field>
        <button class="primary" disabled={adding.isPending}>
          Add
        </button>
      </Form>
      <Failure error={adding.error} />
    </>
  );
}
