import { useMutation } from '@tanstack/preact-query';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Form } from './form';
import { Failure } from './notice';

interface Props {
  title: string;
  /** The confirming button's caption. */
  verb: string;
  isDrastic?: boolean;
  /** Gets the values of the named controls among the children. If it fails, the dialog stays. */
  action: (values: Record<string, string>) => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** A modal dialog that asks before it acts. Enter confirms, and Escape cancels. */
export function Confirm({ title, verb, isDrastic, action, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = (): void => dialog.current?.close();
  const { mutate, isPending, error } = useMutation({ mutationFn: action, onSuccess: close });
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="card" aria-label={title} onClose={onClose}>
      <Form class="stack" onSubmit={(values) => isPending || mutate(values)}>
        <h2>{title}</h2>
        {children}
        <Failure error={error} />
        <div class="row end">
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button class={isDrastic ? 'danger' : 'primary'} aria-disabled={isPending}>
            {verb}
          </button>
        </div>
      </Form>
    </dialog>
  );
}
