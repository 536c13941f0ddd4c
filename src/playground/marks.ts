// The problems that are marked in the text, and their fixes.
import { isolateHistory } from '@codemirror/commands';
import { lintGutter, setDiagnostics, setDiagnosticsEffect } from '@codemirror/lint';
import { StateField, type ChangeDesc, type Extension, type Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Finding } from '../../grammar/diagnostic';
import type { Fix } from '../language/fixes';
import { notify } from './dom';

export interface Problem extends Finding {
  fixes?: Fix[];
}

export function offsetOf(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.min(line, text.lines));
  return Math.min(from + column - 1, to);
}

export const describe = ({ message, hint }: Finding): string => (hint ? `${message}. ${hint}` : message);

const rangeOf = (
  text: Text,
  { line, column, endLine, endColumn }: Finding,
): { from: number; to: number } => ({
  from: offsetOf(text, line, column),
  to: offsetOf(text, endLine, endColumn),
});

/** The text that was last marked, and the edits since: a fix may be clicked before the next compile is done. */
const marked = StateField.define<{ text: Text; since: ChangeDesc }>({
  create: (state) => ({ text: state.doc, since: state.changes().desc }),
  update: ({ text, since }, { effects, changes, startState }) =>
    effects.some((effect) => effect.is(setDiagnosticsEffect))
      ? { text: startState.doc, since: changes.desc }
      : { text, since: since.composeDesc(changes) },
});

export const marks: Extension = [lintGutter(), marked];

/** As one step of the undo history. */
export function applyFix(view: EditorView, problem: Problem, { edit }: Fix): void {
  const { text, since } = view.state.field(marked);
  const { from, to } = rangeOf(text, problem);
  if (since.touchesRange(from, to) || since.touchesRange(edit.start, edit.end))
    return notify('The text has changed there meanwhile, so this fix no longer fits');
  const start = since.mapPos(edit.start);
  view.dispatch({
    changes: { from: start, to: since.mapPos(edit.end), insert: edit.text },
    selection: { anchor: start + edit.text.length },
    scrollIntoView: true,
    annotations: isolateHistory.of('full'),
  });
  view.focus();
}

export function mark(view: EditorView, problems: readonly Problem[]): void {
  const diagnostics = problems.map((problem) => ({
    ...rangeOf(view.state.doc, problem),
    severity: problem.severity === 'note' ? ('info' as const) : problem.severity,
    message: describe(problem),
    actions: problem.fixes?.map((fix) => ({ name: fix.title, apply: () => applyFix(view, problem, fix) })),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics));
}
