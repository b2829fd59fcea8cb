import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import { parseDocument } from 'yaml';
import type { Tone } from '../ui/badge';
import { locate } from './locate';

/** A remark to show under the line that its pointer leads to. */
export interface Mark {
  pointer: string;
  detail: string;
  tone: Tone;
}

class Remark extends WidgetType {
  constructor(private readonly mark: Mark) {
    super();
  }

  toDOM(): HTMLElement {
    const { tone, detail } = this.mark;
    return Object.assign(document.createElement('div'), {
      className: `cm-remark cm-${tone}`,
      textContent: detail,
    });
  }
}

export const setMarks = StateEffect.define<Mark[]>();

/** Between two checks, the remarks move with the text that they belong to. */
export const markField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const marks = effects.find((effect) => effect.is(setMarks))?.value;
    return marks ? decorate(newDoc, marks) : decorations.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

function decorate(text: Text, marks: Mark[]): DecorationSet {
  const document = parseDocument(text.toString());
  const ranges = marks.flatMap((mark) => {
    const line = text.lineAt(Math.min(locate(document, mark.pointer), text.length));
    return [
      Decoration.line({ class: `cm-marked cm-${mark.tone}` }).range(line.from),
      Decoration.widget({ widget: new Remark(mark), block: true, side: 1 }).range(line.to),
    ];
  });
  return Decoration.set(ranges, true);
}
