import * as lsp from 'vscode-languageserver';
import { version } from '../../package.json';
import { DEFAULT_CONFIG_FILE } from '../compiler/config';
import { COLOR_KINDS } from '../language/colors';
import { folds } from '../language/folds';
import { format } from '../language/format';
import { definition, references } from '../language/navigate';
import { rename, renameable, RenameRefusal } from '../language/rename';
import { completions, quickFixes, semanticTokens, symbols, tooltip } from './answers';
import type { OpenFile } from './open-file';
import type { ConfigHost } from './project-configs';
import { Workspace } from './workspace';

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [...'@#[({<~'] },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: 'Merfolk' },
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  semanticTokensProvider: { legend: { tokenTypes: [...COLOR_KINDS], tokenModifiers: [] }, full: true },
};

/**
 * In characters. An answer can take several times the memory of a compile, and editors ask for some after each
 * keystroke. This is some 35,000 nodes, where a rename takes under 1 GB.
 */
const LONGEST_ANSWERED = 4_000_000;

const isTooLong = ({ document }: OpenFile): boolean => document.text.length > LONGEST_ANSWERED;

function renamed(file: OpenFile, { position, newName }: lsp.RenameParams): lsp.WorkspaceEdit {
  try {
    return file.change(rename(file.document, file.offsetAt(position), newName));
  } catch (error) {
    if (!(error instanceof RenameRefusal)) throw error;
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
  }
}

/** Serves one editor. The transport and the reading of files are the host's: Node's, or a browser's. */
export function serveEditor(connection: lsp.Connection, readFile: ConfigHost['readFile']): void {
  const workspace = new Workspace(connection, readFile);
  const told = new Set<string>();
  let client: lsp.ClientCapabilities = {};

  const about =
    <Params extends { textDocument: { uri: string } }, Result>(
      answer: (file: OpenFile, params: Params) => Result,
    ) =>
    async (params: Params): Promise<NonNullable<Result> | null> => {
      const file = await workspace.file(params.textDocument.uri);
      if (!file || !isTooLong(file)) return (file && answer(file, params)) ?? null;
      if (!told.has(file.uri) && file.document.diagrams.length > 0)
        void connection.sendNotification('window/showMessage', {
          type: lsp.MessageType.Info,
          message: `Past ${LONGEST_ANSWERED.toLocaleString('en')} characters, a file is only checked for errors`,
        });
      told.add(file.uri);
      return null;
    };
  const atCursor = <Params extends lsp.TextDocumentPositionParams, Result>(
    answer: (file: OpenFile, offset: number, params: Params) => Result,
  ): ((params: Params) => Promise<NonNullable<Result> | null>) =>
    about((file, params: Params) => answer(file, file.offsetAt(params.position), params));

  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'merfolk', version } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, {
        watchers: [{ globPattern: `**/${DEFAULT_CONFIG_FILE}` }],
      })
      .catch(() =>
        connection.console.warn(
          `Cannot watch ${DEFAULT_CONFIG_FILE}: it is read again when a diagram is saved`,
        ),
      );
  });
  connection.onDidChangeWatchedFiles(() => workspace.reconfigure());

  connection.onCompletion(atCursor(completions));
  connection.onCodeAction(about((file, { range }) => quickFixes(file, range)));
  connection.onHover(
    atCursor((file, offset) =>
      tooltip(file, offset, !!client.textDocument?.hover?.contentFormat?.includes('markdown')),
    ),
  );
  connection.onDefinition(
    atCursor((file, offset) => {
      const range = definition(file.document, offset);
      return range && file.location(range);
    }),
  );
  connection.onReferences(
    atCursor((file, offset, { context }) =>
      references(file.document, offset)
        .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
        .map((range) => file.location(range)),
    ),
  );
  connection.onDocumentHighlight(
    atCursor((file, offset) =>
      references(file.document, offset).map((range) => ({ range: file.range(range) })),
    ),
  );
  connection.onPrepareRename(
    atCursor((file, offset) => {
      const found = renameable(file.document, offset);
      return found && { range: file.range(found), placeholder: found.name };
    }),
  );
  connection.onRenameRequest(about(renamed));
  connection.onDocumentSymbol(
    about((file) => symbols(file, !!client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport)),
  );
  connection.onFoldingRanges(
    about(({ document }) =>
      folds(document).map(({ line, endLine }) => ({ startLine: line - 1, endLine: endLine - 1 })),
    ),
  );
  connection.onDocumentFormatting(about((file) => file.edits(format(file.document))));
  connection.languages.semanticTokens.on(
    async (params) => (await about(semanticTokens)(params)) ?? { data: [] },
  );
  connection.listen();
}
