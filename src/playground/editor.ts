import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import type { Finding } from '../../grammar/diagnostic';
import type { Config } from '../compiler/config';
import { assistance } from './assistance';
import { coloring } from './coloring';
import { editorStyle } from './editor-style';
import { askerFor } from './language';
import { formatText, renameAtCursor } from './rewrites';
import type { SourceFile } from './source-file';

function offsetOf(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.min(line, text.lines));
  return Math.min(from + column - 1, to);
}

export const describe = ({ message, hint }: Finding): string => (hint ? `${message}. ${hint}` : message);

const REWRITES = { format: formatText, rename: renameAtCursor };

export interface EditorEvents {
  onEdit(text: string): void;
  onMove(line: number): void;
}

/** CodeMirror, with a cursor and an undo history for each file. */
export class Editor {
  private readonly view: EditorView;
  private readonly events: EditorEvents;
  private readonly states = new WeakMap<SourceFile, EditorState>();
  private readonly config: Config;
  private file?: SourceFile;

  constructor(parent: HTMLElement, config: Config, events: EditorEvents) {
    this.view = new EditorView({ parent });
    this.config = config;
    this.events = events;
  }

  open(file: SourceFile): void {
    if (this.file) this.states.set(this.file, this.view.state);
    this.file = file;
    this.view.setState(this.states.get(file) ?? this.newState(file));
  }

  mark(diagnostics: Finding[]): void {
    const { state } = this.view;
    const marks = diagnostics.map((diagnostic) => ({
      from: offsetOf(state.doc, diagnostic.line, diagnostic.column),
      to: offsetOf(state.doc, diagnostic.endLine, diagnostic.endColumn),
      severity: diagnostic.severity === 'note' ? ('info' as const) : diagnostic.severity,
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

  /** Says that it has taken the key, as a CodeMirror command does. */
  rewrite(action: keyof typeof REWRITES): true {
    if (this.file) void REWRITES[action](this.view, askerFor(this.file.name, this.config));
    return true;
  }

  private newState(file: SourceFile): EditorState {
    const ask = askerFor(file.name, this.config);
    return EditorState.create({
      doc: file.text,
      extensions: [
        editorStyle,
        lineNumbers(),
        lintGutter(),
        history(),
        highlightActiveLine(),
        bracketMatching(),
        coloring(ask),
        assistance(ask),
        EditorState.languageData.of(() => [{ commentTokens: { line: '%%' } }]),
        keymap.of([
          { key: 'F2', run: () => this.rewrite('rename') },
          { key: 'Shift-Alt-f', run: () => this.rewrite('format') },
        ]),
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
