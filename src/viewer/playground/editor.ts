import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Diagnostic } from '../../../grammar/diagnostic';
import { editorStyle } from './editor-style';
import { merfolkLanguage } from './highlight';
import { isMarkdown, type SourceFile } from './source-file';

function offsetOf(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.min(line, text.lines));
  return Math.min(from + column - 1, to);
}

export const describe = ({ message, hint }: Diagnostic): string => (hint ? `${message}. ${hint}` : message);

export interface EditorEvents {
  onEdit(text: string): void;
  onMove(line: number): void;
}

/** CodeMirror, with a cursor and an undo history for each file. */
export class Editor {
  private readonly view: EditorView;
  private readonly events: EditorEvents;
  private readonly states = new WeakMap<SourceFile, EditorState>();
  private file?: SourceFile;

  constructor(parent: HTMLElement, events: EditorEvents) {
    this.view = new EditorView({ parent });
    this.events = events;
  }

  open(file: SourceFile): void {
    if (this.file) this.states.set(this.file, this.view.state);
    this.file = file;
    this.view.setState(this.states.get(file) ?? this.newState(file));
  }

  mark(diagnostics: Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics.map((diagnostic) => ({
      from: offsetOf(state.doc, diagnostic.line, diagnostic.column),
      to: offsetOf(state.doc, diagnostic.endLine, diagnostic.endColumn),
      severity: diagnostic.severity,
      message: describe(diagnostic),
    }));
    this.view.dispatch(setDiagnostics(state, marks));
  }

  goTo(line: number, column: number): void {
    const anchor = offsetOf(this.view.state.doc, line, column);
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    this.view.focus();
  }

  private newState(file: SourceFile): EditorState {
    return EditorState.create({
      doc: file.text,
      extensions: [
        editorStyle,
        lineNumbers(),
        lintGutter(),
        history(),
        highlightActiveLine(),
        bracketMatching(),
        merfolkLanguage(isMarkdown(file)),
        syntaxHighlighting(classHighlighter),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': `Text of ${file.name}` }),
        // The page opens a dropped file; the editor would paste it.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
          if (docChanged) this.events.onEdit(state.doc.toString());
          if (selectionSet) this.events.onMove(state.doc.lineAt(state.selection.main.head).number);
        }),
      ],
    });
  }
}
