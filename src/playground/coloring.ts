import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from '@codemirror/view';
import { messageOf } from '../model/message-of';
import { notify } from './dom';
import type { Ask } from './language';

/** Characters on either side of what is in sight: some screens' worth, so that scrolling meets colour. */
const MARGIN = 20_000;

const recolor = StateEffect.define<DecorationSet>();

/** Until the next colours arrive, the old ones move with the text. */
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(recolor))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function coloring(ask: Ask): Extension {
  const plugin = ViewPlugin.define((view) => {
    let [isAsking, isStale, isGone] = [false, false, false];

    /** One question at a time, however fast the typing. */
    async function refresh(): Promise<void> {
      isStale = true;
      if (isAsking) return;
      for (isAsking = true; isStale && !isGone;) {
        isStale = false;
        const { state, viewport } = view;
        const near = { start: viewport.from - MARGIN, end: viewport.to + MARGIN };
        const colors = await ask(state, 'colorsNear', near).catch((error) => notify(messageOf(error)));
        if (!colors || isGone || view.state.doc !== state.doc) continue;
        const ranges = colors.map(({ kind, start, end }) =>
          Decoration.mark({ class: `tok-${kind}` }).range(start, end),
        );
        view.dispatch({ effects: recolor.of(Decoration.set(ranges)) });
      }
      isAsking = false;
    }

    void refresh();
    return {
      update: ({ docChanged, viewportChanged }) => void ((docChanged || viewportChanged) && refresh()),
      destroy: () => void (isGone = true),
    };
  });
  return [marks, plugin];
}
