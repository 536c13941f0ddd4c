import { TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { editorLanguage } from '../document/languages';
import { preload } from '../graphics/preload';
import { Document } from '../language/document';
import { messageOf } from '../model/message-of';
import { diagnostics } from './answers';
import { OpenFile } from './open-file';
import { editorConfig, ProjectConfigs, type ConfigHost } from './project-configs';

/** The files that the editor has open. Each is compiled once for each version that is asked about. */
export class Workspace {
  private readonly connection: Connection;
  private readonly configs: ProjectConfigs;
  private readonly texts = new TextDocuments(TextDocument);
  private readonly compiled = new Map<string, { version: number; stored: object; file: OpenFile }>();
  /** The version of each text whose icons and formulas are ready to compile. */
  private readonly preloaded = new WeakMap<TextDocument, number>();
  private readonly waiting = new Set<string>();

  constructor(connection: Connection, readFile: ConfigHost['readFile']) {
    this.connection = connection;
    const warn = (message: string): void =>
      void connection.sendNotification('window/showMessage', { type: 2, message });
    this.configs = new ProjectConfigs({ readFile, warn });
    // Not every editor watches files for a server, so these are the other times to look for a changed config.
    this.texts.onDidOpen(() => this.configs.forget());
    this.texts.onDidSave(() => this.reconfigure());
    this.texts.onDidChangeContent(({ document }) => this.check(document.uri));
    this.texts.onDidClose(({ document: { uri } }) => {
      this.compiled.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    this.texts.listen(connection);
  }

  reconfigure(): void {
    this.configs.forget();
    for (const uri of this.texts.keys()) this.check(uri);
  }

  async file(uri: string): Promise<OpenFile | undefined> {
    const stored = await this.configs.of(uri);
    const text = this.texts.get(uri);
    const language = text && editorLanguage(uri, text.languageId);
    if (!text || !language) return undefined;
    const known = this.compiled.get(uri);
    if (known?.version === text.version && JSON.stringify(known.stored) === JSON.stringify(stored))
      return known.file;
    if (this.preloaded.get(text) !== text.version) {
      const { version } = text;
      // What cannot be loaded gets a note where it is used.
      await preload(text.getText()).catch((error) => this.connection.console.warn(messageOf(error)));
      this.preloaded.set(text, version);
      // The text may have changed meanwhile.
      return this.file(uri);
    }
    // A huge file's old graph goes before its new one is made.
    this.compiled.delete(uri);
    const file = new OpenFile(text, new Document(text.getText(), language, editorConfig(stored)));
    this.compiled.set(uri, { version: text.version, stored, file });
    return file;
  }

  /** After the changes that are already on their way, so that a slow file is not compiled for each of them. */
  private check(uri: string): void {
    if (this.waiting.has(uri)) return;
    this.waiting.add(uri);
    setTimeout(() => {
      this.waiting.delete(uri);
      this.publish(uri).catch((error) =>
        this.connection.console.error(`Cannot check ${uri}: ${messageOf(error)}`),
      );
    });
  }

  private async publish(uri: string): Promise<void> {
    const file = await this.file(uri);
    if (file)
      await this.connection.sendDiagnostics({ uri, version: file.version, diagnostics: diagnostics(file) });
  }
}
