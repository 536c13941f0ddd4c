// With two formatters for a language and no default, VS Code runs neither on save. So this is the formatter of Merfolk
// alone, and the fences of other languages are formatted by a command and by a source action.
import {
  CodeAction,
  CodeActionKind,
  commands,
  languages,
  window,
  workspace,
  WorkspaceEdit,
  type Disposable,
  type TextDocument,
  type TextEdit,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type * as lsp from 'vscode-languageserver';

const SOURCE_ACTION = CodeActionKind.Source.append('formatMerfolk');

export function registerFormatting(
  client: BaseLanguageClient,
  selector: { language: string }[],
): Disposable[] {
  const editsOf = async (document: TextDocument): Promise<TextEdit[]> => {
    const edits = await client.sendRequest<lsp.TextEdit[] | null>('textDocument/formatting', {
      textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
      // The protocol demands them, and the formatter has no options.
      options: { tabSize: 2, insertSpaces: true },
    });
    return client.protocol2CodeConverter.asTextEdits(edits ?? []);
  };
  /** Undefined if there is nothing to change, or the text has changed meanwhile. */
  const changeOf = async (document: TextDocument): Promise<WorkspaceEdit | undefined> => {
    const { version } = document;
    const edits = await editsOf(document);
    if (edits.length === 0 || document.version !== version) return undefined;
    const change = new WorkspaceEdit();
    change.set(document.uri, edits);
    return change;
  };
  return [
    languages.registerDocumentFormattingEditProvider('merfolk', { provideDocumentFormattingEdits: editsOf }),
    languages.registerCodeActionsProvider(
      selector,
      {
        async provideCodeActions(document, _, { only }) {
          // It is also asked at each move of the cursor, for the light bulb.
          const edit = only?.contains(SOURCE_ACTION) ? await changeOf(document) : undefined;
          return edit && [Object.assign(new CodeAction('Format Merfolk diagrams', SOURCE_ACTION), { edit })];
        },
      },
      { providedCodeActionKinds: [SOURCE_ACTION] },
    ),
    commands.registerCommand('merfolk.formatDiagrams', async () => {
      const document = window.activeTextEditor?.document;
      const change = document && (await changeOf(document));
      if (change) await workspace.applyEdit(change);
    }),
  ];
}
