import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Sources } from '../../document/languages';
import { pageText } from '../../formats/html/page';
import { framed } from '../../formats/site/frame';
import { NOT_FOUND } from '../../formats/site/not-found';
import { textBytes } from '../../mesh-files/text-bytes';
import type { BuildFlags } from '../commands/build';
import { Failure, type ExitCode } from '../failure';
import { compileInput, type CompiledInput } from '../input/compile-input';
import { hintOfUnasked } from '../input/found-sources';
import { baseFolder, listInputs, realPath, type Input } from '../input/inputs';
import { loadSettings, type Settings } from '../input/settings';
import { withEveryKind } from '../input/unasked';
import { reportDiagnostics, tallyOf } from '../output/report';
import { counted } from '../../text/count';
import { note, progress, tell, warn } from '../output/terminal';
import { protect } from '../output/write-file';
import { reportFailure } from '../program';
import { OutputFolder } from './output-folder';
import { draftMarkOf, hiddenPart } from './published';
import { Site, siteDocument, type Contents } from './site';

/** One run of `build --site`, or all the runs of a watch. */
export class SiteBuild {
  /** As of the last run. */
  sources: Sources;
  private readonly compiled = new Map<string, CompiledInput>();
  /** The inputs that their front matter keeps out, as of the last run. */
  private drafts: Input[] = [];
  private hasWritten = false;
  private readonly args: string[];
  private readonly flags: BuildFlags;
  private readonly folder: string;
  private readonly site: Site;

  constructor(args: string[], flags: BuildFlags, folder: string) {
    this.args = args;
    this.flags = flags;
    this.folder = folder;
    this.site = new Site(baseFolder(args), flags);
  }

  /** Every file that went into the site. */
  files(): string[] {
    return [...this.compiled.keys(), ...this.drafts.map(({ file }) => file)].flatMap((file) =>
      this.filesOf(file),
    );
  }

  async run(changed?: ReadonlySet<string>): Promise<ExitCode> {
    const settings = withEveryKind(await loadSettings(this.flags));
    this.sources = settings.config.parser.sources;
    const inputs = this.withoutDrafts(this.listPublished(changed === undefined));
    if (inputs.length === 0)
      throw new Failure(`Found no markdown, .merfolk or .mmd file to make a site of${hintOfUnasked()}`, 1);
    const files = new Map(inputs.map(({ file, members = [] }) => [file, members]));
    for (const file of this.compiled.keys()) {
      const isStale = [settings.configFile, ...(files.get(file) ?? []), ...this.filesOf(file)].some((path) =>
        changed?.has(resolve(path)),
      );
      if (isStale || !files.has(file)) this.compiled.delete(file);
    }
    let worst: ExitCode = 0;
    for (const input of inputs) worst = Math.max(worst, await this.compile(input, settings)) as ExitCode;
    const pages = inputs.flatMap((input) => {
      const compiled = this.compiled.get(input.file);
      return compiled ? { input, document: siteDocument(compiled), dependencies: compiled.dependencies } : [];
    });
    const output = new OutputFolder(this.folder);
    this.site.update(pages, settings, this.drafts, (address) => output.isForeign(address));
    const { strict } = settings.config.parser;
    if (strict && this.site.deadLinks > 0) worst ||= 1;
    const mayWrite = (): boolean => worst === 0 || !!this.flags.keepGoing;
    const contents: Contents = mayWrite() ? await this.contents() : new Map<string, never>();
    if (this.yieldTo(output, contents) > 0 && strict) worst ||= 1;
    if (mayWrite()) this.write(output, contents, settings);
    else tell('The site was not written. --keep-going writes it all the same');
    return worst;
  }

  private withoutDrafts(inputs: Input[]): Input[] {
    const known = new Set(this.drafts.map(({ file }) => file));
    this.drafts = [];
    return inputs.filter((input) => {
      const mark = draftMarkOf(input.file);
      if (mark) this.drafts.push(input);
      if (mark && !known.has(input.file)) note(`Left ${input.file} out of the site, since it says ${mark}`);
      return !mark;
    });
  }

  private listPublished(isFirst: boolean): Input[] {
    const all = listInputs(this.args, { output: this.folder, sources: this.sources, isQuiet: !isFirst });
    const hidden = new Set<string | undefined>();
    const isShown = (file: string, isFound = true): boolean => {
      const part = hiddenPart({ file, isFound }, this.args);
      hidden.add(part);
      return !part;
    };
    const shown = all
      .filter(({ file, isFound }) => isShown(file, isFound))
      .map((input) => ({ ...input, members: input.members?.filter((file) => isShown(file)) }));
    for (const name of hidden)
      if (name && isFirst) note(`Left ${name} out of the site, since it is hidden: name it to have it`);
    return shown.filter(({ members }) => members?.length !== 0);
  }

  private filesOf(file: string): string[] {
    return [file, ...(this.compiled.get(file)?.dependencies ?? []), ...this.site.filesOf(file)];
  }

  private async compile(input: Input, settings: Settings): Promise<ExitCode> {
    try {
      const known = this.compiled.get(input.file);
      const compiled =
        known ?? (await compileInput({ ...input, isFound: true }, settings, { keepGoing: true }));
      this.compiled.set(input.file, compiled);
      if (!known) reportDiagnostics(compiled, process.stderr);
      if (compiled.hasFailed) tell(`${compiled.name}: ${tallyOf(compiled)}`);
      return compiled.hasFailed ? 1 : 0;
    } catch (error) {
      return reportFailure(error);
    }
  }

  private async contents(): Promise<Contents> {
    const { site } = this;
    // GitHub Pages would run Jekyll, which drops every name that starts with _.
    const contents: Contents = new Map([['.nojekyll', () => '']]);
    for (const page of [...site.navigation.pages, site.notFound]) {
      progress(`Writing ${page.address}…`);
      const { content, shell } = framed(page, site);
      contents.set(page.address, () => textBytes(pageText(content, shell)));
      // A Ctrl-C is heard here, before anything is replaced.
      await setImmediate();
    }
    return new Map([...contents, ...site.assets()]);
  }

  /** Takes out what would replace someone else's file. Returns how much of that the site will miss. */
  private yieldTo(output: OutputFolder, contents: Contents): number {
    let missed = 0;
    for (const [address, read] of contents) {
      // Built into its own folder, a site has its images in place already.
      const source = this.site.copies.get(address);
      const isInPlace = source !== undefined && source === realPath(join(this.folder, address));
      if (!isInPlace && !output.isForeign(address, source !== undefined)) continue;
      contents.delete(address);
      const isStandIn = address === '.nojekyll' || (address === NOT_FOUND && !this.site.ownNotFound);
      if (isInPlace || isStandIn || output.holds(address, read())) continue;
      missed++;
      warn(
        `Kept ${join(this.folder, address)}, which merfolk did not write, in place of the site's own. Move or delete it to have that`,
      );
    }
    return missed;
  }

  private write(output: OutputFolder, contents: Contents, { configFile }: Settings): void {
    const { pages, home } = this.site.navigation;
    const sources = [...this.compiled].flatMap(([file, { dependencies }]) => [file, ...dependencies]);
    output.replaceSite(
      contents,
      protect([configFile, ...sources, ...this.site.copies.values()]),
      this.hasWritten,
    );
    this.hasWritten = true;
    tell(`Wrote a site of ${counted(pages.length, 'page')}: open ${join(this.folder, home.address)}`);
  }
}
