import { EditorView } from '@codemirror/view';

/**
 * Replaces a selection with what is typed. Left to itself, Chromium keeps the replaced text's
 * colour in a `style` attribute, which the Content-Security-Policy forbids.
 */
export const overtype = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    if (state.readOnly) return true;
    if (inputType !== 'insertText' || !data || state.selection.main.empty) return false;
    view.dispatch(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});
