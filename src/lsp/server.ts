// folder.ts loads what the compiler will ask for, checker.ts publishes each diagnostic once, and addresses.ts gives
// all spellings of a file's address one key. VS Code's previews get their imports from this server.
import * as lsp from 'vscode-languageserver';
import { version } from '../../package.json';
import { DEFAULT_CONFIG_FILE } from '../compiler/config';
import { ALL_SOURCES, OTHER_SOURCES } from '../document/languages';
import { COLOR_KINDS } from '../language/colors';
import { folds } from '../language/folds';
import { format } from '../language/format';
import { definition, highlights, references } from '../language/navigate';
import { rename, renameable, RenameRefusal } from '../language/rename';
import { asFolder, keyOf } from './addresses';
import { completions, quickFixes, semanticTokens, symbols, tooltip } from './answers';
import { Checker } from './checker';
import { MOST_FILES } from './folder';
import { IMPORTED_TEXTS, TEXTS_CHANGED, type ImportedTexts, type ServerOptions } from './messages';
import type { OpenFile } from './open-file';
import { Workspace, type EditorHost } from './workspace';

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [...'@#[({<~"/='] },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: 'Merfolk' },
  foldingRangeProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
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

async function importedTexts(workspace: Workspace, uri: string): Promise<ImportedTexts> {
  const { folder, name: own } = workspace.whereIs(uri);
  const [first, ...imported] = await folder.reach(own);
  const sources = [first, ...imported].some(({ imports }) => imports().includes(own))
    ? [first, ...imported]
    : imported;
  const files = sources.map(({ name, text, cause }) => ({
    name,
    text,
    cause,
    uri: folder.uriOf(name),
    realName: folder.realName(name),
  }));
  return { name: own, files };
}

/** Serves one editor. The transport and the reading of files are the host's: Node's, or a browser's. */
export function serveEditor(connection: lsp.Connection, host: EditorHost): void {
  const workspace = new Workspace(connection, host);
  const checker = new Checker(connection, workspace);
  let hasPreviews = false;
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
  /** For an answer that looks at the file's importers. `isExact`: one that is wrong if it misses any. */
  const across =
    <Params extends { textDocument: { uri: string } }, Result>(
      isExact: boolean,
      answer: (params: Params) => Promise<Result>,
    ) =>
    async (params: Params): Promise<Result> => {
      const file = await workspace.file(params.textDocument.uri);
      if (!file?.document.diagrams.length) return answer(params);
      await workspace.search(file.uri, isExact);
      if (isExact && !file.folder.isWhole)
        void connection.sendNotification('window/showMessage', {
          type: lsp.MessageType.Warning,
          message: `Not all of the workspace could be searched for importers. Open a smaller folder, with under ${MOST_FILES.toLocaleString('en')} diagram and markdown files`,
        });
      return answer(params);
    };

  workspace.onChange = (uri) => {
    checker.changed(uri);
    if (hasPreviews) void connection.sendNotification(TEXTS_CHANGED);
  };
  connection.onRequest(IMPORTED_TEXTS, ({ uri }: { uri: string }) => {
    hasPreviews = true;
    return importedTexts(workspace, uri);
  });

  let roots: string[] = [];
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities;
    roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.setRoots(roots);
    const documentFormattingProvider = !(initializationOptions as ServerOptions | undefined)?.hasOwnFormatter;
    return {
      capabilities: { ...CAPABILITIES, documentFormattingProvider },
      serverInfo: { name: 'merfolk', version },
    };
  });
  connection.onInitialized(() => {
    if (client.workspace?.workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        roots = roots
          .filter((root) => !removed.some(({ uri }) => keyOf(asFolder(uri)) === keyOf(asFolder(root))))
          .concat(added.map(({ uri }) => uri));
        workspace.setRoots(roots);
      });
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, {
        watchers: [
          { globPattern: `**/${DEFAULT_CONFIG_FILE}` },
          { globPattern: ALL_SOURCES },
          { globPattern: OTHER_SOURCES },
          { globPattern: '**/{.env,.env.*,*.env}' },
          // Of a folder that is moved, only the folder is told.
          { globPattern: '**/*', kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
        ],
      })
      .then(() => (workspace.isWatched = true))
      .catch(() =>
        connection.console.warn('Cannot watch files: they are read again when a diagram is saved'),
      );
  });
  connection.onDidChangeWatchedFiles(({ changes }) => workspace.changedOnDisk(changes));

  connection.onCompletion(across(false, atCursor(completions)));
  connection.onCodeAction(about((file, { range }) => quickFixes(file, range)));
  connection.onHover(
    across(
      false,
      atCursor((file, offset) =>
        tooltip(file, offset, !!client.textDocument?.hover?.contentFormat?.includes('markdown')),
      ),
    ),
  );
  connection.onDefinition(
    across(
      false,
      atCursor((file, offset) => {
        const place = definition(file.document, offset);
        return place && file.location(place);
      }),
    ),
  );
  connection.onReferences(
    across(
      true,
      atCursor((file, offset, { context }: lsp.ReferenceParams) =>
        references(file.document, offset)
          .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
          .map((range) => file.location(range)),
      ),
    ),
  );
  connection.onDocumentHighlight(
    atCursor((file, offset) =>
      highlights(file.document, offset).map((range) => ({ range: file.range(range) })),
    ),
  );
  connection.onPrepareRename(
    across(
      false,
      atCursor((file, offset) => {
        const found = renameable(file.document, offset);
        return found && { range: file.range(found), placeholder: found.name };
      }),
    ),
  );
  connection.onRenameRequest(across(true, about(renamed)));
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
