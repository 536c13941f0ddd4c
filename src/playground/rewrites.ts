import type { EditorState } from '@codemirror/state';
import { showDialog, type EditorView } from '@codemirror/view';
import type { Place } from '../language/files';
import type { Edit } from '../language/text';
import type { Ask } from './language';

/** Gives the edits to make. One with a `file` is for another file. */
export type Rewrite = (state: EditorState, ask: Ask, view: EditorView) => Promise<(Edit & Place)[]>;

/** Undefined if the dialog is closed. */
export async function askForName(
  view: EditorView,
  label: string,
  value: string,
  submitLabel = 'Rename',
): Promise<string | undefined> {
  const input = { name: 'name', value, autocomplete: 'off' };
  const { close, result } = showDialog(view, { label, input, submitLabel, focus: true, top: true });
  const name = (await result)?.querySelector('input')?.value;
  view.dispatch({ effects: close });
  return name;
}

export const formatText: Rewrite = (state, ask) => ask(state, 'format');

export const renameAtCursor: Rewrite = async (state, ask, view) => {
  const { head } = state.selection.main;
  const found = await ask(state, 'renameable', head);
  if (!found) throw new Error('Put the cursor on a node or a flow path to rename it');
  const name = await askForName(view, `Rename ${found.name} to`, found.name);
  return name === undefined ? [] : ask(state, 'rename', head, name);
};
