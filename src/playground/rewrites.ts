import type { EditorState } from '@codemirror/state';
import { showDialog, type EditorView } from '@codemirror/view';
import type { Edit } from '../language/text';
import { messageOf } from '../model/message-of';
import { notify } from './dom';
import type { Ask } from './language';

/** As one step of the undo history. */
async function rewrite(view: EditorView, editsFor: (state: EditorState) => Promise<Edit[]>): Promise<void> {
  const { state } = view;
  try {
    const edits = await editsFor(state);
    if (view.state.doc !== state.doc) notify('The text has changed meanwhile: try again');
    else
      view.dispatch({
        changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
      });
  } catch (error) {
    notify(messageOf(error));
  }
  view.focus();
}

export const formatText = (view: EditorView, ask: Ask): Promise<void> =>
  rewrite(view, (state) => ask(state, 'format'));

export const renameAtCursor = (view: EditorView, ask: Ask): Promise<void> =>
  rewrite(view, async (state) => {
    const { head } = state.selection.main;
    const found = await ask(state, 'renameable', head);
    if (!found) throw new Error('Put the cursor on a node or a flow path to rename it');
    const { close, result } = showDialog(view, {
      label: `Rename ${found.name} to`,
      input: { name: 'name', value: found.name, autocomplete: 'off' },
      submitLabel: 'Rename',
      focus: true,
      top: true,
    });
    const name = (await result)?.querySelector('input')?.value;
    view.dispatch({ effects: close });
    return name === undefined ? [] : ask(state, 'rename', head, name);
  });
