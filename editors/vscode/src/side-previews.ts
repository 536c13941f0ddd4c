import {
  Selection,
  TextEditorRevealType,
  Uri,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
  type Webview,
  type WebviewPanel,
} from 'vscode';
import { editorLanguage } from '../../../src/document/languages';
import { MAY_IMPORT, type Place } from '../../../src/language/files';
import type { ImportedTexts } from '../../../src/lsp/messages';
import type { ProjectConfigs } from '../../../src/lsp/project-configs';
import { escapeHtml } from '../../../src/text/escape';
import { TYPING_PAUSE_MILLISECONDS, type ImportsWatch } from './imports-watch';
import type { FromSidePreview, ToSidePreview } from './messages';

function page(script: Uri): string {
  const nonce = crypto.randomUUID();
  return `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'unsafe-inline'">
<body style="margin:0;padding:0;overflow:hidden">
<merfolk-preview style="display:block;height:100vh;--radius:0"></merfolk-preview>
<script nonce="${nonce}" src="${escapeHtml(script.toString())}"></script>`;
}

/** A panel that shows one file's diagram. It is sent the text, and webview/at-side.ts does the rest. */
class SidePreview {
  readonly panel: WebviewPanel;
  /** The panel's own property throws once it is closed. */
  private readonly webview: Webview;
  private readonly uri: Uri;
  private readonly configs: ProjectConfigs;
  private readonly watch: ImportsWatch;
  private imports?: ImportedTexts;
  private timer?: ReturnType<typeof setTimeout>;

  constructor({ uri }: TextDocument, folder: Uri, configs: ProjectConfigs, watch: ImportsWatch) {
    this.uri = uri;
    this.watch = watch;
    this.configs = configs;
    this.panel = window.createWebviewPanel(
      'merfolk.preview',
      `Diagram ${uri.path.split('/').at(-1)}`,
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      // Kept while hidden, or the camera would be lost.
      { enableScripts: true, localResourceRoots: [folder], retainContextWhenHidden: true },
    );
    const webview = (this.webview = this.panel.webview);
    webview.html = page(webview.asWebviewUri(Uri.joinPath(folder, 'at-side.js')));
    webview.onDidReceiveMessage((message: FromSidePreview) =>
      'reveal' in message ? this.reveal(message.reveal) : this.send(),
    );
    const followImports = (): void => void this.followImports();
    watch.listeners.add(followImports);
    this.panel.onDidDispose(() => {
      clearTimeout(this.timer);
      watch.listeners.delete(followImports);
    });
  }

  private get editor(): TextEditor | undefined {
    return window.visibleTextEditors.find(({ document }) => document.uri.toString() === this.uri.toString());
  }

  changed(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.send(), TYPING_PAUSE_MILLISECONDS);
  }

  /** A cursor that moves with the typing picks nothing, since that would move the camera. */
  moved({ document, selection }: TextEditor): void {
    if (this.timer === undefined) this.post({ cursor: document.offsetAt(selection.active) });
  }

  private post(message: ToSidePreview): void {
    void this.webview.postMessage(message);
  }

  private async followImports(): Promise<void> {
    const imports = this.imports && (await this.watch.of(this.uri.toString()));
    if (JSON.stringify(imports) !== JSON.stringify(this.imports)) await this.send();
  }

  private async send(): Promise<void> {
    this.timer = undefined;
    const config = await this.configs.of(this.uri.toString());
    const document = await workspace.openTextDocument(this.uri);
    const imports = MAY_IMPORT.test(document.getText())
      ? await this.watch.of(this.uri.toString())
      : undefined;
    this.imports = imports;
    const language = editorLanguage(this.uri.path, document.languageId) ?? 'merfolk';
    const cursor = this.editor && document.offsetAt(this.editor.selection.active);
    this.post({ input: { text: document.getText(), language, config, imports }, cursor });
  }

  private async reveal({ file, start }: Place): Promise<void> {
    const viewColumn = this.editor?.viewColumn ?? ViewColumn.One;
    const imported = this.imports?.files.find(({ name }) => name === file);
    const editor = await window.showTextDocument(imported ? Uri.parse(imported.uri) : this.uri, {
      viewColumn,
      preserveFocus: true,
    });
    const position = editor.document.positionAt(start);
    editor.selection = new Selection(position, position);
    editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

export class SidePreviews {
  private readonly open = new Map<string, SidePreview>();
  private readonly folder: Uri;
  private readonly configs: ProjectConfigs;
  private readonly watch: ImportsWatch;

  constructor(extensionUri: Uri, configs: ProjectConfigs, watch: ImportsWatch) {
    this.watch = watch;
    this.folder = Uri.joinPath(extensionUri, 'dist');
    this.configs = configs;
  }

  of({ uri }: TextDocument): SidePreview | undefined {
    return this.open.get(uri.toString());
  }

  show(document: TextDocument): void {
    const known = this.of(document);
    if (known) return known.panel.reveal(undefined, true);
    const preview = new SidePreview(document, this.folder, this.configs, this.watch);
    this.open.set(document.uri.toString(), preview);
    preview.panel.onDidDispose(() => this.open.delete(document.uri.toString()));
  }

  refresh(): void {
    for (const preview of this.open.values()) preview.changed();
  }
}
