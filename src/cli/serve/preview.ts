import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { relative, resolve } from 'node:path';
import type { Sources } from '../../document/languages';
import { DiagramMemo } from '../../document/memo';
import { documentContent } from '../../formats/html/page';
import { messageOf } from '../../model/message-of';
import { once } from '../../text/memoize';
import type { InputFlags, SiteFlags } from '../flags';
import { compileInput } from '../input/compile-input';
import { isFolder, listInputs, slashed, type Input } from '../input/inputs';
import { DEFAULT_CONFIG_FILE, loadSettings, type Settings } from '../input/settings';
import { withEveryKind } from '../input/unasked';
import { reportDiagnostics, tallyOf } from '../output/report';
import { tell } from '../output/terminal';
import { reportFailure } from '../program';
import { hiddenPart } from '../site/published';
import { Site, siteDocument } from '../site/site';
import { failureTrouble, livePage, troubleWith, type Trouble } from './live-page';
import { contentOf, type Page } from './page';
import { ServedSite, type Answer } from './served-site';
import { send, type Handler } from './server';

/** The compiled pages of one file or folder, by their paths, and the browsers that follow them. */
export class Preview {
  /** As of the last update. */
  sources: Sources;
  private readonly pages = new Map<string, Page>();
  private readonly listeners = new Set<ServerResponse>();
  private readonly target: string;
  private readonly flags: InputFlags;
  /** For a folder. */
  private readonly site?: ServedSite;
  private version = randomUUID();
  /** What keeps every page from compiling, such as a broken config. */
  private trouble?: Trouble;

  constructor(target: string, flags: InputFlags & SiteFlags) {
    this.target = target;
    this.flags = flags;
    if (isFolder(target)) this.site = new ServedSite(new Site(resolve(target), flags), this.pages);
  }

  /** Every file whose change or loss matters. */
  files(): string[] {
    const ofPages = [...this.pages.values()].flatMap((page) => this.filesOf(page));
    return [this.flags.config ?? DEFAULT_CONFIG_FILE, ...ofPages];
  }

  /** Compiles all inputs, or those that the changed files go into. */
  async update(changed?: ReadonlySet<string>): Promise<void> {
    try {
      const settings = await loadSettings(this.flags);
      if (this.site) withEveryKind(settings);
      const isAllStale = !changed || this.trouble !== undefined || changed.has(resolve(settings.configFile));
      // A file that is gone keeps its page, which then says so.
      const inputs = new Map([...this.pages].map(([path, { input }]) => [path, input]));
      this.sources = settings.config.parser.sources;
      const present = listInputs([this.target], { sources: this.sources, isQuiet: !!changed });
      for (const input of present) inputs.set(this.pathOf(input), input);
      for (const [path, input] of inputs) {
        const known = this.pages.get(path);
        if (
          isAllStale ||
          !known ||
          this.filesOf({ ...known, input }).some((file) => changed.has(resolve(file)))
        )
          await this.compile(path, input, settings, !changed);
      }
      const published = present.filter((input) => !hiddenPart(input, [this.target]));
      this.site?.update(
        // A file's name for its page changes as namesakes come and go.
        published.map((input) => Object.assign(this.pages.get(this.pathOf(input)) as Page, { input })),
        settings,
      );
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
    const answer = this.site
      ? this.site.pageAt(path)
      : page && { content: contentOf(page), trouble: page.trouble };
    if (answer === undefined) return this.site?.sendOther(path, response) ?? false;
    const { content, trouble, shell, status, movedTo }: Answer = answer;
    const progress = { version: this.version, changes: this.site?.changes, movedTo };
    return send(response, 'text/html', livePage(content, progress, this.trouble ?? trouble, shell), status);
  };

  private pathOf({ file }: Input): string {
    return this.site ? `/${slashed(relative(this.target, file))}` : '/';
  }

  private async compile(path: string, input: Input, settings: Settings, isFirst: boolean): Promise<void> {
    const page: Page = this.pages.get(path) ?? { input, dependencies: [], memo: new DiagramMemo() };
    const sought = new Set<string>();
    try {
      const compiled = await compileInput({ ...input, memo: page.memo }, settings, {
        page: 'alone',
        keepGoing: !!this.site,
        sought,
      });
      const { name, diagnostics, hasFailed } = compiled;
      page.text = compiled.text;
      const document = this.site ? siteDocument(compiled) : compiled.page;
      reportDiagnostics(compiled, process.stderr);
      if (!hasFailed) page.content = once(() => documentContent(document, settings.theme));
      if (!hasFailed || !page.content) page.document = document;
      const summary =
        tallyOf(compiled) + (hasFailed && page.content ? '; this is the last good picture' : '');
      page.trouble = diagnostics.length > 0 ? troubleWith(compiled, summary) : undefined;
      if (hasFailed || !isFirst) tell(hasFailed ? `${name}: ${summary}` : `Updated ${name}`);
    } catch (error) {
      reportFailure(error);
      page.trouble = failureTrouble(messageOf(error));
    }
    page.dependencies = [...sought];
    this.pages.set(path, page);
  }

  private filesOf({ input, dependencies }: Page): string[] {
    return [
      input.file,
      ...(input.members ?? []),
      ...dependencies,
      ...(this.site?.site.filesOf(input.file) ?? []),
    ];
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
