import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const tones = ['bad', 'held', 'info'].map(
  (tone) =>
    [`.cm-${tone}`, { color: `var(--${tone})`, backgroundColor: `var(--${tone}-tint)` }] as const,
);

export const theme = [
  EditorView.theme({
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', fontSize: '13px', lineHeight: '1.65' },
    '.cm-content': { minHeight: '320px', padding: '10px 0', caretColor: 'var(--text) !important' },
    // A wrapped line hangs, or its rest would read as a member at the top level.
    '.cm-line': { paddingLeft: 'calc(10ch + 6px)', textIndent: '-10ch' },
    '.cm-gutters': { background: 'none', border: 'none', color: 'var(--muted)', padding: '0 6px' },
    ...Object.fromEntries(tones),
    '.cm-remark': {
      padding: '2px 10px 6px',
      borderLeft: '3px solid',
      fontFamily: 'var(--sans)',
      fontWeight: '500',
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--accent)' },
      { tag: [tags.comment, tags.punctuation], color: 'var(--muted)' },
    ]),
  ),
];
