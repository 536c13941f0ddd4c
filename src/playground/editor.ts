import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { EditorState, Transaction, type ChangeSpec, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import type { Config } from '../compiler/config';
import { hasSecrets } from '../document/languages';
import type { Fix } from '../language/fixes';
import { groupBy } from '../model/group-by';
import { messageOf } from '../model/message-of';
import { assistance } from './assistance';
import { coloring } from './coloring';
import { notify } from './dom';
import { editorStyle } from './editor-style';
import { askerFor, type Ask } from './language';
import { applyFix, mark, marks, offsetOf, type Problem } from './marks';
import { askForName, formatText, renameAtCursor } from './rewrites';
import type { SourceFile } from './source-file';
import { languageOfTab } from './tab-language';
import { isPasteOver, remoteEdit } from './transactions';

const REWRITES = { format: formatText, rename: renameAtCursor };

export interface EditorEvents {
  onEdit(file: SourceFile, text: string): void;
  /** All of the text has been replaced by another. */
  onPasteOver(): void;
  /** Another file must be opened. */
  onLeave(file: SourceFile): void;
  onMove(line: number): void;
}

const commentMark = (file: SourceFile): string => {
  const language = languageOfTab(file);
  return language === 'dot' ? '//' : hasSecrets(language) ? '#' : '%%';
};

/** CodeMirror, with a cursor and an undo history for each file. */
export class Editor {
  private readonly view: EditorView;
  private readonly events: EditorEvents;
  private readonly states = new WeakMap<SourceFile, EditorState>();
  private readonly config: Config;
  private readonly files: readonly SourceFile[];
  private file?: SourceFile;

  /** `files` is the list that the playground keeps up to date. */
  constructor(parent: HTMLElement, files: readonly SourceFile[], config: Config, events: EditorEvents) {
    this.view = new EditorView({ parent });
    this.files = files;
    this.config = config;
    this.events = events;
  }

  open(file: SourceFile): void {
    if (this.file) this.states.set(this.file, this.view.state);
    this.file = file;
    this.view.setState(this.stateOf(file));
  }

  /** Takes the text that another tab has given a file. */
  refresh(file: SourceFile): void {
    const state = file === this.file ? this.view.state : this.states.get(file);
    if (!state) return;
    const edit = remoteEdit(state, file.text);
    if (file === this.file) this.view.dispatch(edit);
    else this.states.set(file, edit.state);
  }

  mark(problems: Problem[]): void {
    mark(this.view, problems);
  }

  applyFix(problem: Problem, fix: Fix): void {
    applyFix(this.view, problem, fix);
  }

  /** In the file called `name`, if that is another. */
  goTo(line: number, column: number, name?: string): void {
    this.reveal(name, (text) => offsetOf(text, line, column));
  }

  askForName(label: string, value: string, submitLabel: string): Promise<string | undefined> {
    return askForName(this.view, label, value, submitLabel);
  }

  /** Says that it has taken the key, as a CodeMirror command does. */
  rewrite(action: keyof typeof REWRITES): true {
    if (this.file)
      void this.apply(this.file, action)
        .catch((error) => notify(messageOf(error)))
        .then(() => this.view.focus());
    return true;
  }

  /** As one step of each file's undo history. */
  private async apply(own: SourceFile, action: keyof typeof REWRITES): Promise<void> {
    const { view, files } = this;
    const { state } = view;
    const edits = await REWRITES[action](state, askerFor(own, files, this.config), view);
    const byFile = groupBy(edits, ({ file = own.name }) => files.find(({ name }) => name === file));
    if (view.state.doc !== state.doc || byFile.has(undefined))
      throw new Error('The text has changed meanwhile: try again');
    const others = files.filter((file) => file !== own && byFile.has(file));
    const changesIn = (file: SourceFile): { changes: ChangeSpec } => ({
      changes: (byFile.get(file) ?? []).map(({ start, end, text }) => ({
        from: start,
        to: end,
        insert: text,
      })),
    });
    for (const file of others) {
      const changed = this.stateOf(file).update(changesIn(file)).state;
      this.states.set(file, changed);
      this.events.onEdit(file, changed.doc.toString());
    }
    view.dispatch(changesIn(own));
    if (others.length > 0) notify(`Also renamed in ${others.map(({ name }) => name).join(', ')}`);
  }

  private showDefinition(ask: Ask, offset: number): true {
    const { state } = this.view;
    ask(state, 'definition', offset).then(
      (place) => {
        if (!place) notify('Put the cursor on a node, a flow path or an import to go to it');
        else if (this.view.state.doc === state.doc) this.reveal(place.file, () => place.start);
      },
      (error) => notify(messageOf(error)),
    );
    return true;
  }

  private reveal(name: string | undefined, offsetIn: (text: Text) => number): void {
    const file = this.files.find((each) => each.name === name);
    if (file && file !== this.file) this.events.onLeave(file);
    const anchor = offsetIn(this.view.state.doc);
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    this.view.focus();
  }

  private stateOf(file: SourceFile): EditorState {
    return this.states.get(file) ?? this.newState(file);
  }

  private newState(file: SourceFile): EditorState {
    const ask = askerFor(file, this.files, this.config);
    return EditorState.create({
      doc: file.text,
      extensions: [
        editorStyle,
        lineNumbers(),
        marks,
        history(),
        highlightActiveLine(),
        bracketMatching(),
        coloring(ask),
        assistance(ask),
        EditorState.languageData.of(() => [{ commentTokens: { line: commentMark(file) } }]),
        keymap.of([
          { key: 'F2', run: () => this.rewrite('rename') },
          { key: 'F12', run: ({ state }) => this.showDefinition(ask, state.selection.main.head) },
          { key: 'Shift-Alt-f', run: () => this.rewrite('format') },
        ]),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of(() => ({ 'aria-label': `Text of ${file.name}` })),
        // The page opens a dropped file; the editor would paste it.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.domEventHandlers({
          click: (event, view) => {
            const offset = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
            return offset !== null && this.showDefinition(ask, offset);
          },
        }),
        EditorView.updateListener.of(({ transactions, selectionSet, state }) => {
          const edits = transactions.filter(
            (each) => each.docChanged && !each.annotation(Transaction.remote),
          );
          if (edits.some(isPasteOver)) this.events.onPasteOver();
          if (edits.length > 0) this.events.onEdit(file, state.doc.toString());
          if (selectionSet) this.events.onMove(state.doc.lineAt(state.selection.main.head).number);
        }),
      ],
    });
  }
}
