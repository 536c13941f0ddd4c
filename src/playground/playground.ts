import type { Config } from '../compiler/config';
import { messageOf } from '../model/message-of';
import { byId, notify, showTabs, warn } from './dom';
import { download, saveAll, saveText } from './downloads';
import { Editor } from './editor';
import { checkedName, freeName } from './file-names';
import { Jobs, type CompileJob } from './jobs';
import { askAbout } from './language';
import { copyLink, dropLink, readLink } from './links/address';
import type { Shared } from './links/fragment';
import { receive } from './links/receive';
import { Picture } from './picture';
import { clearProblems, showProblems, withFixes } from './problem-list';
import type { Settings } from './settings';
import { isModelPart, readSource, type SourceFile } from './source-file';
import { Choices } from './storage/choices';
import { FileStore } from './storage/file-store';
import { warnOfUnstored } from './storage/warning';
import { isDark, Toolbar } from './toolbar';

const TYPING_PAUSE_MILLISECONDS = 200;

export class Playground {
  private readonly store = new FileStore({
    onChange: (changed) => this.follow(changed),
    onClash: (name, file) => warn(`${name} had two texts, as from two tabs. One is kept as ${file.name}`),
    onStored: warnOfUnstored,
  });
  private readonly files = this.store.files;
  /** From `start` on. */
  private current!: SourceFile;
  private readonly config: Config;
  private readonly choices: Choices;
  private readonly models = new Map<string, Blob>();
  private readonly jobs = new Jobs();
  private readonly picture = new Picture({
    onChoose: ({ lineStart }) => this.editor.goTo(lineStart + 1, 1),
    onCopyLink: (picked) => this.copyLink(picked),
  });
  private readonly editor: Editor;
  private readonly toolbar: Toolbar;
  /** Counts the changes that a compile must catch up with. */
  private version = 0;
  private isCompiling = false;
  private needsReframe = false;
  private timer?: number;

  constructor(settings: Settings) {
    this.config = settings.config;
    this.choices = new Choices(settings.given);
    this.editor = new Editor(byId('editor'), this.files, this.config, {
      onEdit: (file, text) => this.edit(file, text),
      onPasteOver: () => this.picture.clear(),
      onLeave: (file) => this.open(file),
      onMove: (line) => this.picture.follow(line),
    });
    for (const action of ['rename', 'format'] as const)
      byId(action).onclick = () => this.editor.rewrite(action);
    byId('new').onclick = () => void this.name();
    byId('unstored-save').onclick = () => saveAll(this.files);
    this.toolbar = new Toolbar(settings, this.choices, {
      onLayout: () => this.changeLayout(),
      onFiles: (dropped) => void this.add(dropped),
      onCopyLink: () => void this.copyLink(''),
      onDownload: (format) => {
        const theme = isDark() ? 'dark' : 'light';
        void download(this.jobs, { ...this.job, format, index: this.picture.index, theme });
      },
      onSaveText: () => saveText(this.current, this.files),
      onSaveAll: () => saveAll(this.files),
    });
  }

  /** Opens the address's link, or else the file that was open last. A new reader gets `example`. */
  async start(example: SourceFile): Promise<void> {
    const linked = (): Promise<Shared | void> => readLink().catch((error) => warn(messageOf(error)));
    const shared = await linked();
    this.store.load();
    if (shared) this.openLink(shared);
    else {
      if (this.files.length === 0) this.files.push(example);
      const last = this.choices.get('file');
      this.open(this.files.find(({ name }) => name === last) ?? this.files[0]);
    }
    // A link that is pasted over this page's address does not load it again.
    addEventListener('hashchange', () => void linked().then((next) => next && this.openLink(next)));
  }

  private get job(): CompileJob {
    const { current: file, files, config, models } = this;
    return { file, files, config, layout: this.toolbar.layout, models };
  }

  private open(file: SourceFile): void {
    dropLink();
    this.show(file);
  }

  private openLink({ files, index, layout }: Shared): void {
    this.toolbar.showLayout(layout);
    this.show(receive(files, this.files), index);
  }

  private show(file: SourceFile, index = 0): void {
    this.current = file;
    this.editor.open(file);
    this.picture.clear(index);
    clearProblems();
    this.store.save();
    this.choices.set('file', file.name);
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
  }

  /** Shows what another tab has done. */
  private follow(changed: SourceFile[]): void {
    for (const file of changed) this.editor.refresh(file);
    if (!this.files.includes(this.current)) {
      notify(`${this.current.name} was deleted in another tab`);
      return this.open(this.files[0]);
    }
    if (changed.includes(this.current)) {
      dropLink();
      this.choices.set('file', this.current.name);
    }
    this.showFiles();
    this.compileSoon();
  }

  private close(file: SourceFile): void {
    if (file.isEdited && !confirm(`Close ${file.name} and lose your edits?`)) return;
    const at = this.files.indexOf(file);
    this.files.splice(at, 1);
    if (file === this.current) return this.open(this.files[Math.max(0, at - 1)]);
    dropLink();
    this.store.save();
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
      if (!this.files.includes(file)) this.files.push(file);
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
        else added.push(await readSource(file, notes));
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

  /** Stored at once, so that no other tab is ever a pause behind. */
  private edit(file: SourceFile, text: string): void {
    Object.assign(file, { text, isEdited: true });
    dropLink();
    this.store.save();
    this.compileSoon();
  }

  private changeLayout(): void {
    dropLink();
    this.needsReframe = true;
    void this.compile();
  }

  /** Says whether it could. */
  private async copyLink(picked: string): Promise<boolean> {
    const { current, files, picture, toolbar } = this;
    try {
      const names = await askAbout(this.job, 'importedNames');
      const imported = files.filter((file) => file !== current && names.has(file.name));
      const shared = { files: [current, ...imported], index: picture.index, layout: toolbar.layout };
      await copyLink(shared, picked, this.models.size > 0);
      return true;
    } catch (error) {
      notify(messageOf(error));
      return false;
    }
  }

  private compileSoon(): void {
    this.version++;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.compile(), TYPING_PAUSE_MILLISECONDS);
  }

  /** One at a time: a result that the text has moved on from is dropped, and the newest text is compiled. */
  private async compile(): Promise<void> {
    const version = ++this.version;
    if (this.isCompiling) return;
    this.isCompiling = true;
    const { job } = this;
    const result = await this.jobs
      .run(job)
      .then((compiled) => (version === this.version ? withFixes(compiled, job) : undefined))
      .catch((error) => notify(messageOf(error)));
    this.isCompiling = false;
    if (version !== this.version) return this.compile();
    if (!result) return;
    if (this.needsReframe) this.picture.reframe();
    this.needsReframe = false;
    this.picture.update(result.diagrams, result.language);
    showProblems(result, this.current.name, this.editor);
  }
}
