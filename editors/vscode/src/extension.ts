import {
  commands,
  FileSystemError,
  RelativePattern,
  Uri,
  window,
  workspace,
  type ExtensionContext,
} from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { DEFAULT_CONFIG_FILE } from '../../../src/compiler/config';
import { IMPORTED_TEXTS, TEXTS_CHANGED, type ServerOptions } from '../../../src/lsp/messages';
import { ProjectConfigs } from '../../../src/lsp/project-configs';
import { registerFormatting } from './formatting';
import { ImportsWatch } from './imports-watch';
import { MarkdownPreview } from './markdown-preview';
import { LIST_FILES, READ_FILE } from './messages';
import { SidePreviews } from './side-previews';

export interface Exports {
  extendMarkdownIt: MarkdownPreview['extend'];
}

async function readFile(address: string): Promise<string | undefined> {
  try {
    return new TextDecoder().decode(await workspace.fs.readFile(Uri.parse(address)));
  } catch (error) {
    // Many schemes, such as that of a diff's old side, have no folders to look in.
    if (error instanceof FileSystemError && error.code !== 'NoPermissions') return undefined;
    throw error;
  }
}

async function listFiles({
  root,
  glob,
  most,
}: {
  root: string;
  glob: string;
  most: number;
}): Promise<string[]> {
  const folder = Uri.parse(root);
  const found = await workspace.findFiles(
    new RelativePattern(folder, glob),
    '**/{node_modules,.git}/**',
    most,
  );
  return found.map(({ path }) => path.slice(folder.path.length));
}

/** All but the way to the server is the same on the desktop and on the web. */
export function start(
  context: ExtensionContext,
  connect: (options: LanguageClientOptions) => BaseLanguageClient,
): Exports {
  const documentSelector = ['merfolk', 'mermaid', 'markdown', 'mdx'].map((language) => ({ language }));
  const initializationOptions: ServerOptions = { hasOwnFormatter: true };
  const client = connect({ documentSelector, initializationOptions });
  client.onRequest(READ_FILE, ({ uri }: { uri: string }) => readFile(uri));
  client.onRequest(LIST_FILES, listFiles);
  // The server has the unsaved texts, and keeps imports inside the workspace.
  const imports = new ImportsWatch((uri) => client.sendRequest(IMPORTED_TEXTS, { uri }));
  client.onNotification(TEXTS_CHANGED, () => imports.changed());
  // The client tells the user if it fails.
  client.start().catch(() => undefined);

  // The server reads the same files, and tells the user of their faults.
  const configs = new ProjectConfigs({ readFile, warn: (message) => client.warn(message, undefined, false) });
  const markdown = new MarkdownPreview(configs, imports);
  const previews = new SidePreviews(context.extensionUri, configs, imports);
  const watcher = workspace.createFileSystemWatcher(`**/${DEFAULT_CONFIG_FILE}`);
  const reconfigure = (): void => {
    configs.forget();
    markdown.refresh();
    previews.refresh();
  };
  context.subscriptions.push(
    client,
    ...registerFormatting(client, documentSelector),
    watcher,
    watcher.onDidCreate(reconfigure),
    watcher.onDidChange(reconfigure),
    watcher.onDidDelete(reconfigure),
    workspace.onDidChangeTextDocument(({ document }) => previews.of(document)?.changed()),
    window.onDidChangeTextEditorSelection(({ textEditor }) =>
      previews.of(textEditor.document)?.moved(textEditor),
    ),
    commands.registerCommand('merfolk.showPreview', async (uri?: Uri) => {
      const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
      if (document) previews.show(document);
    }),
  );
  return { extendMarkdownIt: (markdownIt) => markdown.extend(markdownIt) };
}
