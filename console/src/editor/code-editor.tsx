import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useLatest } from '../ui/hooks';
import { markField, setMarks, type Mark } from './marks';
import { overtype } from './overtype';
import { theme } from './theme';

interface Props {
  label: string;
  /** YAML, or JSON, which is a part of it. */
  text: string;
  marks: Mark[];
  /** Without it the text is read-only. */
  onChange?: (text: string) => void;
}

export function CodeEditor({ label, text, marks, onChange }: Props): VNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const listener = useLatest(onChange);
  const given = useLatest(text);
  const isReadOnly = !onChange;

  useLayoutEffect(() => {
    // In a shadow root CodeMirror adopts its styles. Elsewhere it writes a <style> element, which
    // the Content-Security-Policy forbids.
    const root = host.current!.shadowRoot ?? host.current!.attachShadow({ mode: 'open' });
    const extensions = [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      yaml(),
      theme,
      markField,
      overtype,
      EditorView.lineWrapping,
      EditorState.readOnly.of(isReadOnly),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        const edited = docChanged ? state.doc.toString() : given.current;
        if (edited !== given.current) listener.current?.(edited);
      }),
    ];
    view.current = new EditorView({ root, parent: root, doc: given.current, extensions });
    return () => view.current?.destroy();
  }, [label, isReadOnly]);

  useLayoutEffect(() => {
    const { doc } = view.current!.state;
    if (doc.toString() === text) return;
    view.current!.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }, [text]);

  useLayoutEffect(() => view.current!.dispatch({ effects: setMarks.of(marks) }), [marks]);

  return <div ref={host} class="editor" />;
}
