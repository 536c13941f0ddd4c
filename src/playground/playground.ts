import type { Config } from '../compiler/config';
import type { FormatName } from '../formats/index';
import { messageOf } from '../model/message-of';
import { byId, notify, showTabs } from './dom';
import { Editor } from './editor';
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
    this.editor = new Editor(byId('editor'), config, {
      onEdit: (text) => this.edit(text),
      onMove: (line) => this.picture.follow(line),
    });
    for (const action of ['rename', 'format'] as const)
      byId(action).onclick = () => this.editor.rewrite(action);
    setUpToolbar(config, {
      onLayout: (choice) => this.setLayout(choice),
      onFiles: (dropped) => void this.add(dropped),
      onDownload: (format) => void this.download(format),
      onSaveText: () => save(new File([this.current.text], this.current.name)),
    });
    // Only with an edit that is not stored yet, or an idle tab would undo the work of another.
    addEventListener('pagehide', () => this.timer !== undefined && storeFiles(this.files));
    this.open(this.current);
  }

  private get job(): CompileJob {
    return { file: this.current, config: this.config, layout: this.layout, models: this.models };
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
      close: this.files.length > 1 ? () => this.close(file) : undefined,
    }));
    showTabs(byId('files'), tabs);
    storeFiles(this.files);
  }

  private close(file: SourceFile): void {
    if (file.isEdited && !confirm(`Close ${file.name} and lose your edits?`)) return;
    const at = this.files.indexOf(file);
    this.files.splice(at, 1);
    if (file === this.current) this.open(this.files[Math.max(0, at - 1)]);
    else this.showFiles();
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
    if (notes.length > 0) notify(notes.join('\n'));
    for (const file of added) this.files.push(file);
    if (added.length > 0) this.open(added[0]);
    else await this.compile();
  }

  private edit(text: string): void {
    Object.assign(this.current, { text, isEdited: true });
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
    this.editor.mark(result.diagnostics);
    listProblems(result.diagnostics, this.editor);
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
