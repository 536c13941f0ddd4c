import { FileChangeType, TextDocuments, type Connection, type FileEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { DEFAULT_CONFIG_FILE } from '../compiler/config';
import { editorLanguage, isImportable, sourceLanguage, type Language } from '../document/languages';
import { preload } from '../graphics/preload';
import { Document } from '../language/document';
import { messageOf } from '../model/message-of';
import { cached } from '../text/memoize';
import { asFolder, keyOf } from './addresses';
import { Folder, type FolderHost } from './folder';
import { OpenFile } from './open-file';
import { editorConfig, ProjectConfigs, type ConfigHost } from './project-configs';
import type { SourceText } from './source-text';

export interface EditorHost extends FolderHost, Pick<ConfigHost, 'readFile'> {
  /** The root, as for the commands, of files that are in none of the editor's folders. */
  workingFolder?: string;
}

/** A file of a folder. */
export interface Whereabouts {
  folder: Folder;
  name: string;
}

/** All that decides what a file compiles to. */
export interface Inputs extends Whereabouts {
  language: Language;
  stored: object;
  sources: readonly SourceText[];
}

export const areSame = (a: Inputs, b: Inputs): boolean =>
  a.language === b.language &&
  a.sources.length === b.sources.length &&
  a.sources.every((source, at) => source === b.sources[at]) &&
  JSON.stringify(a.stored) === JSON.stringify(b.stored);

/** For a text that is not yet saved, or is a diff's old side. */
const NO_FOLDER: FolderHost = {
  read: () => Promise.reject(new Error('This text is not saved in a folder')),
  list: () => Promise.resolve({ names: [], isWhole: true }),
};

/** The files that the editor has open, and the folders around them. Each is compiled once for each state that is asked about. */
export class Workspace {
  /** By their keys. */
  readonly open = new Map<string, TextDocument>();
  /** Whether the editor tells of changes on the disk. */
  isWatched = false;
  /** Is told of each file that has changed, or of none if any may have. */
  onChange: (uri?: string) => void = () => undefined;
  private readonly connection: Connection;
  private readonly host: EditorHost;
  private readonly configs: ProjectConfigs;
  private readonly folders = new Map<string, Folder>();
  private readonly compiled = new Map<string, { inputs: Inputs; file: OpenFile }>();
  private roots: string[] = [];

  constructor(connection: Connection, host: EditorHost) {
    this.connection = connection;
    this.host = host;
    const warn = (message: string): void =>
      void connection.sendNotification('window/showMessage', { type: 2, message });
    this.configs = new ProjectConfigs({ readFile: (uri) => host.readFile(uri), warn });
    const texts = new TextDocuments(TextDocument);
    texts.onDidOpen(({ document }) => {
      this.open.set(keyOf(document.uri), document);
      this.lookAgain(document.uri);
    });
    texts.onDidChangeContent(({ document }) => this.changed(document.uri));
    texts.onDidSave(({ document }) => {
      this.lookAgain(document.uri);
      this.changed(document.uri);
    });
    texts.onDidClose(({ document: { uri } }) => {
      this.open.delete(keyOf(uri));
      this.compiled.delete(keyOf(uri));
      this.lookAgain(uri);
      this.changed(uri);
    });
    texts.listen(connection);
  }

  /** The editor's folders. Of two around a file, the outer one is its root. */
  setRoots(uris: readonly string[]): void {
    this.roots = uris.map(asFolder).sort((a, b) => keyOf(a).length - keyOf(b).length);
    this.changed();
  }

  changedOnDisk(events: readonly FileEvent[]): void {
    for (const { uri, type } of events) {
      const isConfig = uri.endsWith(`/${DEFAULT_CONFIG_FILE}`);
      const mayBeFolder = type === FileChangeType.Deleted || !/\.\w+$/.test(uri);
      const { folder: own, name } = this.whereIs(uri);
      const isOffered = type === FileChangeType.Created && isImportable(uri);
      if (!isConfig && !mayBeFolder && !isOffered && !sourceLanguage(uri) && !own.hasRead(name)) continue;
      if (isConfig) this.configs.forget();
      for (const folder of this.folders.values()) {
        const name = folder.nameOf(keyOf(uri));
        if (name === undefined) continue;
        folder.forget(name);
        if (type !== FileChangeType.Changed) folder.forgetListing();
      }
      this.changed(isConfig || !sourceLanguage(uri) ? undefined : uri);
    }
  }

  whereIs(uri: string): Whereabouts {
    const key = keyOf(uri);
    const isInFolder = URL.canParse('.', uri) && !uri.includes('?');
    const beside = uri.slice(0, isInFolder ? uri.lastIndexOf('/') + 1 : uri.indexOf(':') + 1);
    const { workingFolder } = this.host;
    const known = isInFolder ? [...this.roots, ...(workingFolder ? [asFolder(workingFolder)] : [])] : [];
    const root = known.find((each) => key.startsWith(keyOf(each))) ?? beside;
    const folder = cached(
      this.folders,
      keyOf(root),
      () => new Folder(root, isInFolder ? this.host : NO_FOLDER, this.open),
    );
    return { folder, name: key.slice(folder.key.length) };
  }

  /** Loads the files among which its importers are sought. `isExact` spares nothing to have them as they are now. */
  async search(uri: string, isExact: boolean): Promise<void> {
    const { folder } = this.whereIs(uri);
    if (isExact && !this.isWatched) this.lookAgain(uri);
    else if (folder.wasSearched && !isExact) return;
    await folder.search();
    this.forgetImporters();
  }

  forgetImporters(): void {
    for (const { file } of this.compiled.values()) file.document.forgetImporters();
  }

  /** Loads all that the file needs. Undefined if it is none of ours. */
  async inputsOf({ folder, name }: Whereabouts): Promise<Inputs | undefined> {
    const uri = folder.uriOf(name);
    const language = editorLanguage(name, this.open.get(folder.key + name)?.languageId ?? '');
    if (!language) return undefined;
    for (;;) {
      const stored = await this.configs.of(uri);
      const sources = await folder.reach(name);
      const waiting = sources.filter(({ isPreloaded }) => !isPreloaded);
      if (waiting.length === 0)
        return sources[0].text === undefined ? undefined : { folder, name, language, stored, sources };
      // What cannot be loaded gets a note where it is used. The texts may change meanwhile.
      for (const source of waiting) {
        await preload(source.text ?? '').catch((error) => this.connection.console.warn(messageOf(error)));
        source.isPreloaded = true;
      }
    }
  }

  /** Only what is open is kept. */
  compile(inputs: Inputs): OpenFile {
    const { folder, name, language, stored, sources } = inputs;
    const key = folder.key + name;
    const known = this.compiled.get(key);
    if (known && areSame(known.inputs, inputs)) return known.file;
    // A huge file's old graph goes before its new one is made.
    this.compiled.delete(key);
    const document = new Document(sources[0].text ?? '', language, editorConfig(stored), {
      name,
      files: folder,
    });
    const file = new OpenFile(document, folder, sources);
    if (this.open.has(key)) this.compiled.set(key, { inputs, file });
    return file;
  }

  /** Undefined unless it is open. */
  async file(uri: string): Promise<OpenFile | undefined> {
    const inputs = this.open.has(keyOf(uri)) ? await this.inputsOf(this.whereIs(uri)) : undefined;
    return inputs && this.compile(inputs);
  }

  /** Not every editor watches files for a server, so opening, saving and closing are the other times to look. */
  private lookAgain(uri: string): void {
    this.configs.forget();
    for (const folder of this.folders.values()) {
      const name = this.isWatched ? folder.nameOf(keyOf(uri)) : '';
      if (name !== undefined) folder.forget(name);
      if (!this.isWatched) folder.forgetListing();
    }
  }

  private changed(uri?: string): void {
    this.forgetImporters();
    this.onChange(uri);
  }
}
