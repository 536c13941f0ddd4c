import { Transaction, type EditorState } from '@codemirror/state';

export const isPasteOver = (edit: Transaction): boolean =>
  edit.isUserEvent('input.paste') &&
  edit.startState.selection.main.from === 0 &&
  edit.startState.selection.main.to === edit.startState.doc.length;

/** Changes only the part that differs from `text`, so that the cursor and this tab's own undo history stay good. */
export function remoteEdit(state: EditorState, text: string): Transaction {
  const [old, next] = [state.doc.toString(), state.toText(text).toString()];
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return state.update({
    changes: { from: head, to: old.length - tail, insert: next.slice(head, next.length - tail) },
    annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
  });
}
