import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { basename, relative, resolve, sep } from 'node:path';
import { documentContent, type PageContent } from '../../formats/html/page';
import { escapeHtml } from '../../model/escape';
import { messageOf } from '../../model/message-of';
import { compileInput } from '../compile-input';
import type { InputFlags } from '../flags';
import { isFolder, listInputs, type Input } from '../inputs';
import { reportFailure } from '../program';
import { reportDiagnostics, tally } from '../report';
import { DEFAULT_CONFIG_FILE, loadSettings, type Settings } from '../settings';
import { tell } from '../terminal';
import { failureTrouble, livePage, troubleWith, type Trouble } from './live-page';
import { send, type Handler } from './server';

interface Page {
  input: Input;
  /** From the last time that the file had no errors. It is made when first asked for. */
  lastGood?: () => PageContent;
  trouble?: Trouble;
  dependencies: string[];
}

function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** The compiled pages of one file or folder, by their paths, and the browsers that follow them. */
export class Preview {
  private readonly pages = new Map<string, Page>();
  private readonly listeners = new Set<ServerResponse>();
  private readonly target: string;
  private readonly flags: InputFlags;
  private readonly isFolder: boolean;
  private version = randomUUID();
  /** What keeps every page from compiling, such as a broken config. */
  private trouble?: Trouble;

  constructor(target: string, flags: InputFlags) {
    this.target = target;
    this.flags = flags;
    this.isFolder = isFolder(target);
  }

  /** Every file whose change or loss matters. */
  files(): string[] {
    const ofPages = [...this.pages.values()].flatMap(({ input, dependencies }) => [
      input.file,
      ...dependencies,
    ]);
    return [this.flags.config ?? DEFAULT_CONFIG_FILE, ...ofPages];
  }

  /** Compiles all inputs, or those that the changed files go into. */
  async update(changed?: ReadonlySet<string>): Promise<void> {
    try {
      const settings = await loadSettings(this.flags);
      const isAllStale = !changed || this.trouble !== undefined || changed.has(resolve(settings.configFile));
      // A file that is gone keeps its page, which then says so.
      const inputs = new Map([...this.pages].map(([path, { input }]) => [path, input]));
      for (const input of listInputs([this.target])) inputs.set(this.pathOf(input), input);
      for (const [path, input] of inputs) {
        const files = [input.file, ...(this.pages.get(path)?.dependencies ?? [])];
        if (isAllStale || files.some((file) => changed.has(resolve(file))))
          await this.compile(path, input, settings, !changed);
      }
      this.trouble = undefined;
    } catch (error) {
      reportFailure(error);
      this.trouble = failureTrouble(messageOf(error));
    }
    this.version = randomUUID();
    for (const listener of this.listeners) this.announce(listener);
  }

  readonly handle: Handler = (path, response) => {
    if (path === '/-/events') return this.listen(response);
    const page = this.pages.get(path);
    if (!page && path !== '/') return false;
    const content = page ? (page.lastGood?.() ?? this.placeholder(page)) : this.index();
    return send(response, 'text/html', livePage(content, this.version, this.trouble ?? page?.trouble));
  };

  private pathOf({ file }: Input): string {
    return this.isFolder ? `/${relative(this.target, file).replaceAll(sep, '/')}` : '/';
  }

  private async compile(path: string, input: Input, settings: Settings, isFirst: boolean): Promise<void> {
    const known = this.pages.get(path);
    const page: Page = known ?? { input, dependencies: [] };
    try {
      // Once a file has a page, having no diagram is worth a message.
      const compiled = await compileInput({ ...input, isFound: input.isFound && !known }, settings);
      const { name, document, diagnostics, hasFailed } = compiled;
      if (document.diagrams.length === 0 && !hasFailed) return;
      reportDiagnostics(compiled, process.stderr);
      if (!hasFailed) page.lastGood = lazily(() => documentContent(document, settings.theme));
      const summary =
        tally(diagnostics) + (hasFailed && page.lastGood ? '; this is the last good picture' : '');
      page.trouble = diagnostics.length > 0 ? troubleWith(compiled, summary) : undefined;
      page.dependencies = compiled.dependencies;
      if (hasFailed || !isFirst) tell(hasFailed ? `${name}: ${summary}` : `Updated ${name}`);
    } catch (error) {
      reportFailure(error);
      page.trouble = failureTrouble(messageOf(error));
    }
    this.pages.set(path, page);
  }

  private placeholder({ input }: Page): PageContent {
    const title = basename(input.file);
    return {
      title,
      main: [`<h1>${escapeHtml(title)}</h1><p>The picture will be here once the file compiles.</p>`],
    };
  }

  private index(): PageContent {
    const title = basename(resolve(this.target));
    const items = [...this.pages.keys()].sort().map((path) => {
      const address = escapeHtml(path.split('/').map(encodeURIComponent).join('/'));
      const { trouble } = this.pages.get(path) as Page;
      const remark = trouble ? ` <small>${escapeHtml(trouble.summary)}</small>` : '';
      return `<li><a href="${address}">${escapeHtml(path.slice(1))}</a>${remark}`;
    });
    const list = items.length > 0 ? `<ul>${items.join('')}</ul>` : '<p>No file here holds a diagram yet.</p>';
    return { title, main: [`<h1>${escapeHtml(title)}</h1>`, list] };
  }

  private listen(response: ServerResponse): true {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.on('close', () => this.listeners.delete(response));
    this.listeners.add(response);
    this.announce(response);
    return true;
  }

  private announce(listener: ServerResponse): void {
    listener.write(`data: ${this.version}\n\n`);
  }
}
