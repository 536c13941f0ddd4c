import { strToU8, zipSync } from 'fflate';
import type { Config } from '../compiler/config';
import type { FormatName } from '../formats/index';
import { MAY_IMPORT } from '../language/files';
import { messageOf } from '../model/message-of';
import { baseName } from '../text/paths';
import { byId, notify, showTabs } from './dom';
import { Editor } from './editor';
import { checkedName, freeName } from './file-names';
import { Jobs, type CompileJob } from './jobs';
import { Picture } from './picture';
import { listProblems } from './problem-list';
import { isModelPart, readSource, type SourceFile } from './source-file';
import { storeFiles } from './storage';
import { isDark, save, setUpToolbar } from './toolbar';

const TYPING_PAUSE_MILLISECONDS = 200;

export class Playground {
  private readonly files: SourceFile[];
  private current: SourceFile;
  private readonly config: Config;
  private readonly models = new Map<string, Blob>();
  private readonly jobs = new Jobs();
  private readonly picture = new Picture(({ lineStart }) => this.editor.goTo(lineStart + 1, 1));
  private readonly editor: Editor;
  /** Counts the changes that a compile must catch up with. */
  private version = 0;
  private isCompiling = false;
  private layout: CompileJob['layout'] = {};
  private needsReframe = false;
  private timer?: number;

  /** `files` holds at least one. */
  constructor(files: SourceFile[], config: Config) {
    this.files = files;
    this.current = files[0];
    this.config = config;
    this.editor = new Editor(byId('editor'), files, config, {
      onEdit: (file, text) => this.edit(file, text),
      onLeave: (file) => this.open(file),
      onMove: (line) => this.picture.follow(line),
    });
    for (const action of ['rename', 'format'] as const)
      byId(action).onclick = () => this.editor.rewrite(action);
    byId('new').onclick = () => void this.name();
    setUpToolbar(config, {
      onLayout: (choice) => this.setLayout(choice),
      onFiles: (dropped) => void this.add(dropped),
      onDownload: (format) => void this.download(format),
      onSaveText: () => this.saveText(),
      onSaveAll: () => this.saveAll(),
    });
    // Only with an edit that is not stored yet, or an idle tab would undo the work of another.
    addEventListener('pagehide', () => this.timer !== undefined && storeFiles(this.files));
    this.open(this.current);
  }

  private get job(): CompileJob {
    return {
      file: this.current,
      files: this.files,
      config: this.config,
      layout: this.layout,
      models: this.models,
    };
  }

  private open(file: SourceFile): void {
    this.current = file;
    this.editor.open(file);
    this.picture.clear();
    this.showFiles();
    void this.compile();
  }

  private showFiles(): void {
    const tabs = this.files.map((file) => ({
      label: file.name,
      isCurrent: file === this.current,
      choose: () => file !== this.current && this.open(file),
      rename: file === this.current ? () => void this.name(file) : undefined,
      close: this.files.length > 1 ? () => this.close(file) : undefined,
    }));
    showTabs(byId('files'), tabs);
    storeFiles(this.files);
  }

  private close(file: SourceFile): void {
    if (file.isEdited && !confirm(`Close ${file.name} and lose your edits?`)) return;
    const at = this.files.indexOf(file);
    this.files.splice(at, 1);
    if (file === this.current) return this.open(this.files[Math.max(0, at - 1)]);
    this.showFiles();
    // The current one may import it.
    void this.compile();
  }

  /** Renames a file, or else makes a new one. */
  private async name(old?: SourceFile): Promise<void> {
    const offered = old?.name ?? freeName('model.merfolk', this.files);
    const typed = await this.editor.askForName('File name', offered, old ? 'Rename' : 'Add');
    if (typed === undefined) return;
    try {
      const name = checkedName(
        typed,
        this.files.filter((file) => file !== old),
      );
      const file = Object.assign(old ?? { text: '' }, { name });
      if (!old) this.files.push(file);
      this.open(file);
      this.editor.goTo(1, 1);
    } catch (error) {
      notify(messageOf(error));
    }
  }

  private async add(dropped: File[]): Promise<void> {
    const notes: string[] = [];
    const added: SourceFile[] = [];
    for (const file of dropped) {
      try {
        if (isModelPart(file)) this.models.set(file.name, file);
        else added.push(await readSource(file));
      } catch (error) {
        notes.push(`${file.name}: ${messageOf(error)}`);
      }
    }
    for (const file of added) {
      const name = freeName(file.name, this.files);
      if (name !== file.name) notes.push(`${file.name} is open already, so this one is ${name}`);
      this.files.push(Object.assign(file, { name }));
    }
    if (notes.length > 0) notify(notes.join('\n'));
    if (added.length > 0) this.open(added[0]);
    else await this.compile();
  }

  private edit(file: SourceFile, text: string): void {
    Object.assign(file, { text, isEdited: true });
    this.version++;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.timer = undefined;
      storeFiles(this.files);
      void this.compile();
    }, TYPING_PAUSE_MILLISECONDS);
  }

  private setLayout(choice: CompileJob['layout']): void {
    this.layout = { ...this.layout, ...choice };
    this.needsReframe = true;
    void this.compile();
  }

  /** One at a time: a result that the text has moved on from is dropped, and the newest text is compiled. */
  private async compile(): Promise<void> {
    const version = ++this.version;
    if (this.isCompiling) return;
    this.isCompiling = true;
    const result = await this.jobs.run(this.job).catch((error) => notify(messageOf(error)));
    this.isCompiling = false;
    if (version !== this.version) return this.compile();
    if (!result) return;
    if (this.needsReframe) this.picture.reframe();
    this.needsReframe = false;
    this.picture.update(result.diagrams);
    const { name } = this.current;
    const own = result.diagnostics.filter(({ file = name }) => file === name);
    this.editor.mark([...own, ...result.faultyImports]);
    listProblems(result.diagnostics, name, this.editor);
  }

  private saveText(): void {
    const { name, text } = this.current;
    save(new File([text], baseName(name)));
    if (this.files.length > 1 && MAY_IMPORT.test(text))
      notify(`${name} is saved without the files that it imports. Download zip to have them all`);
  }

  private saveAll(): void {
    const entries = Object.fromEntries(this.files.map(({ name, text }) => [name, strToU8(text)]));
    save(new File([zipSync(entries)], 'playground.zip', { type: 'application/zip' }));
  }

  private async download(format: FormatName): Promise<void> {
    const button = byId<HTMLButtonElement>('download');
    button.disabled = true;
    try {
      const theme = isDark() ? 'dark' : 'light';
      const { files, warnings } = await this.jobs.run({
        ...this.job,
        format,
        index: this.picture.index,
        theme,
      });
      files.forEach(save);
      if (warnings.length > 0) notify(warnings.join('\n'));
    } catch (error) {
      notify(messageOf(error));
    }
    button.disabled = false;
  }
}
