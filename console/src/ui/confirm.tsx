import { useMutation } from '@tanstack/preact-query';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Form } from './form';
import { useLatest } from './hooks';
import { Failure } from './notice';

interface Props {
  title: string;
  /** The confirming button's caption. */
  verb: string;
  isDrastic?: boolean;
  isWide?: boolean;
  /** The other button's caption, where "Cancel" could be taken for the deed. */
  refusal?: string;
  /** Gets the values of the named controls among the children. If it fails, the dialog stays. */
  action: (values: Record<string, string>) => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** A modal dialog that asks before it acts. Enter confirms, and Escape cancels. */
export function Confirm(props: Props): VNode {
  const { title, verb, isDrastic, isWide, refusal = 'Cancel', action, onClose, children } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const close = (): void => dialog.current?.close();
  // A mutation learns of a new function a frame late, which a quick Enter would beat.
  const latest = useLatest(action);
  const { mutate, isPending, error } = useMutation({
    mutationFn: (values: Record<string, string>) => latest.current(values),
    onSuccess: close,
  });
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class={isWide ? 'card wide' : 'card'} aria-label={title} onClose={onClose}>
      <Form class="stack" onSubmit={(values) => isPending || mutate(values)}>
        <h2>{title}</h2>
        {children}
        <Failure error={error} />
        <div class="row end">
          <button type="button" onClick={close}>
            {refusal}
          </button>
          <button class={isDrastic ? 'danger' : 'primary'} aria-disabled={isPending}>
            {verb}
          </button>
        </div>
      </Form>
    </dialog>
  );
}
