import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Sources } from '../../document/languages';
import { pageText } from '../../formats/html/page';
import { OWN_FOLDER } from '../../formats/site/addresses';
import { framed } from '../../formats/site/frame';
import { textBytes } from '../../mesh-files/text-bytes';
import type { BuildFlags } from '../commands/build';
import { Failure, type ExitCode } from '../failure';
import { compileInput, type CompiledInput } from '../input/compile-input';
import { hintOfUnasked } from '../input/found-sources';
import { baseFolder, identityOf, listInputs, realPath, type Input } from '../input/inputs';
import { loadSettings, type Settings } from '../input/settings';
import { withEveryKind } from '../input/unasked';
import { reportDiagnostics, tallyOf } from '../output/report';
import { counted } from '../../text/count';
import { note, progress, tell } from '../output/terminal';
import { protect, writeFiles, type OutputFile } from '../output/write-file';
import { reportFailure } from '../program';
import { hiddenPart } from './published';
import { Site, siteDocument } from './site';

/** One run of `build --site`, or all the runs of a watch. */
export class SiteBuild {
  /** As of the last run. */
  sources: Sources;
  private readonly compiled = new Map<string, CompiledInput>();
  /** A digest of what each output holds, so that a watch writes only what changed. */
  private readonly written = new Map<string, string>();
  private readonly args: string[];
  private readonly flags: BuildFlags;
  private readonly folder: string;
  private readonly site: Site;

  constructor(args: string[], flags: BuildFlags, folder: string) {
    this.args = args;
    this.flags = flags;
    this.folder = folder;
    this.site = new Site(baseFolder(args));
  }

  /** Every file that went into the site. */
  files(): string[] {
    return [...this.compiled.keys()].flatMap((file) => this.filesOf(file));
  }

  async run(changed?: ReadonlySet<string>): Promise<ExitCode> {
    const settings = withEveryKind(await loadSettings(this.flags));
    this.sources = settings.config.parser.sources;
    const inputs = this.listPublished(changed === undefined);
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
    this.site.update(pages, settings);
    if (settings.config.parser.strict && this.site.deadLinks > 0) worst ||= 1;
    if (worst > 0 && !this.flags.keepGoing)
      tell('The site was not written. --keep-going writes it all the same');
    else await this.write(settings);
    return worst;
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

  private async write({ configFile }: Settings): Promise<void> {
    const { navigation } = this.site;
    const outputs: OutputFile[] = [];
    const digests = new Map<string, string>();
    const add = (address: string, bytes: Uint8Array | string): void => {
      const path = join(this.folder, address);
      digests.set(address, createHash('sha256').update(bytes).digest('hex'));
      if (digests.get(address) !== this.written.get(address) || !realPath(path))
        outputs.push({ path, bytes });
    };
    for (const page of navigation.pages) {
      progress(`Writing ${page.address}…`);
      const { content, shell } = framed(page, this.site);
      add(page.address, textBytes(pageText(content, shell)));
      // A Ctrl-C is heard here, before anything is replaced.
      await setImmediate();
    }
    const inputs = protect([configFile, ...this.files()]);
    // Built into its own folder, a site has its images in place already.
    const isInPlace = identityOf(this.folder) === identityOf(baseFolder(this.args));
    for (const [address, bytes] of this.site.assets())
      if (!isInPlace || address.startsWith(`${OWN_FOLDER}/`)) add(address, bytes());
    writeFiles(outputs, inputs);
    for (const [address, digest] of digests) this.written.set(address, digest);
    tell(
      `Wrote a site of ${counted(navigation.pages.length, 'page')}: open ${join(this.folder, 'index.html')}`,
    );
  }
}
