import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Sources } from '../../document/languages';
import { DiagramMemo } from '../../document/memo';
import { FORMATS } from '../../formats';
import type { ExportOptions } from '../../formats/types';
import type { Cache, Entry } from '../build/cache';
import { Outputs } from '../build/outputs';
import { produce, type Product, type Recipe } from '../build/produce';
import { openCache, openPool } from '../build/shortcuts';
import { Failure, onFile, type ExitCode } from '../failure';
import { siteFlagsIn, type InputFlags, type SiteFlags } from '../flags';
import { isBarren } from '../input/barren';
import { reportNoDiagram } from '../input/each-input';
import { isSourceFile, listInputs, STANDARD_STREAM, type Input } from '../input/inputs';
import { displayName } from '../input/read-input';
import { DEFAULT_CONFIG_FILE, loadSettings } from '../input/settings';
import { readDestination, type Destination } from '../output/destination';
import { printAll, tell, warn } from '../output/terminal';
import { protect, writeFiles } from '../output/write-file';
import { reportFailure } from '../program';
import type { SiteBuild } from '../site/build-site';

export interface BuildFlags extends InputFlags, SiteFlags {
  output?: string;
  format?: string;
  size?: number;
  stand?: boolean;
  font?: string;
  width?: number;
  animate?: boolean;
  watch?: boolean;
  site?: boolean;
  keepGoing?: boolean;
  cache?: boolean;
}

function warnOfIdleFlags(
  { theme, detail, size, stand, font, width, animate, aspect }: BuildFlags,
  { formats }: Destination,
): void {
  // These two hold no placement.
  if (aspect !== undefined && formats.every((format) => format === 'merfolk' || format === 'dot'))
    warn(`--aspect has no effect on ${formats.join(' or ')}`);
  const given = { theme, detail, size, stand: stand === false || undefined, font, width, animate };
  for (const option of ['theme', 'detail', 'size', 'stand', 'font', 'width', 'animate'] as const) {
    if (given[option] === undefined || formats.some((format) => FORMATS[format].options.includes(option)))
      continue;
    // That changes the layout, and so every format that draws.
    if (given[option] === 'all' && formats.some((format) => FORMATS[format].options.length > 0)) continue;
    warn(`--${option === 'stand' ? 'no-stand' : option} has no effect on ${formats.join(' or ')}`);
  }
}

/** One run of the command, or all the runs of a watch. */
class Build {
  /** As of the last run. */
  sources: Sources;
  /** The other files that went into each input. */
  private readonly dependencies = new Map<string, string[]>();
  private stems = new Map<string, string>();
  private readonly outputs = new Outputs();
  private readonly memos = new Map<string, DiagramMemo>();
  private readonly args: string[];
  private readonly flags: BuildFlags;
  private readonly destination: Destination;

  constructor(args: string[], flags: BuildFlags, destination: Destination) {
    this.args = args;
    this.flags = flags;
    this.destination = destination;
  }

  /** The files to watch, besides those that any search finds. */
  files(): string[] {
    const asked = [...this.dependencies.keys()].filter(
      (file) => !this.args.includes(file) && !isSourceFile(file),
    );
    return [asked, ...this.dependencies.values()].flat();
  }

  /** All inputs, or those that the changed files go into. */
  async run(touched?: ReadonlySet<string>): Promise<ExitCode> {
    const changed = touched && this.outputs.keepInputs(touched);
    const { flags, destination } = this;
    const settings = await loadSettings(flags);
    const { font, size, stand, width, animate } = flags;
    const fontBytes = font === undefined ? undefined : onFile('read', font, () => readFileSync(font));
    const options: ExportOptions = { theme: settings.theme, size, stand, font: fontBytes, width, animate };
    const output = destination.kind === 'folder' ? destination.path : undefined;
    this.sources = settings.config.parser.sources;
    const all = listInputs(this.args, {
      output,
      sources: this.sources,
      isQuiet: !!changed,
      isBarren: (file) => isBarren(file, settings, destination.formats.includes('html')),
    });
    if (destination.kind !== 'folder' && all.length > 1) {
      throw new Failure(`There are ${all.length} inputs, so -o must be a folder`);
    }

    const shared = [settings.configFile, font ?? []].flat();
    const inputs = protect([...shared, ...all.map(({ file }) => file)]);
    // A file's name for its outputs changes when its namesake gains or loses its diagrams.
    const renamed = new Set(
      all
        .filter(({ file, stem }) => (this.stems.get(file) ?? stem) !== stem)
        .map(({ file }) => resolve(file)),
    );
    this.stems = new Map(all.map(({ file, stem }) => [file, stem]));
    this.outputs.keepInputs(renamed);
    const isStale = ({ file, members = [] }: Input): boolean =>
      !changed ||
      renamed.has(resolve(file)) ||
      [file, ...members, ...shared, ...(this.dependencies.get(file) ?? [])].some((path) =>
        changed.has(resolve(path)),
      );
    const stale = all.filter(isStale);

    const recipe = { settings, destination, options, keepGoing: flags.keepGoing };
    // A watch keeps its diagrams in this thread's memory instead.
    const cache = flags.watch || flags.cache === false ? undefined : await openCache(stale, recipe);
    const entries = new Map(stale.map((input) => [input, cache?.find(input)]));
    const pool = flags.watch
      ? undefined
      : await openPool(
          stale.filter((input) => !entries.get(input)),
          recipe,
        );
    let [worst, hasDiagram] = [0, false];
    for (const [input, entry] of entries) {
      const ready = entry ?? (await pool?.take(input));
      if (ready) printAll(process.stderr, ready.messages);
      const result = ready ?? (await this.produce(input, recipe, !!changed));
      this.dependencies.set(input.file, result.dependencies);
      for (const path of protect(result.dependencies)) inputs.add(path);
      hasDiagram ||= result.hasDiagram;
      // A Ctrl-C that came during the work is heard here, before anything is replaced.
      await setImmediate();
      try {
        this.deliver(input, result, inputs, cache);
        if ('exitCode' in result) worst = Math.max(worst, result.exitCode);
      } catch (error) {
        worst = Math.max(worst, reportFailure(error));
      }
    }
    await pool?.close();
    cache?.save();
    return hasDiagram || worst > 0 || changed ? (worst as ExitCode) : reportNoDiagram(settings);
  }

  private async produce(input: Input, recipe: Recipe, isAgain: boolean): Promise<Product> {
    if (!this.flags.watch) return produce(input, recipe);
    const memo = this.memos.get(input.file) ?? new DiagramMemo();
    this.memos.set(input.file, memo);
    const product = await produce({ ...input, memo }, recipe);
    if (isAgain && memo.found > 1) tell(`${input.file}: compiled ${memo.compiled} of ${memo.found} diagrams`);
    return product;
  }

  private deliver(
    input: Input,
    result: Product | Entry,
    inputs: ReadonlySet<string | undefined>,
    cache?: Cache,
  ): void {
    const owner = displayName(input.file);
    if ('outputs' in result) {
      this.outputs.claim(
        result.outputs.map(({ path }) => path),
        owner,
        () => cache?.renew(result),
      );
    } else if (this.destination.kind === 'stdout') {
      if (result.files.length > 0) process.stdout.write(result.files[0].bytes);
    } else {
      this.outputs.claim(
        result.files.map(({ path }) => path),
        owner,
        () => writeFiles(result.files, inputs),
      );
      cache?.add(input, result);
    }
  }
}

async function siteBuild(
  args: string[],
  flags: BuildFlags,
  { kind, path, formats }: Destination,
): Promise<SiteBuild> {
  if (kind !== 'folder') throw new Failure('A site is a folder: give -o one');
  if (formats.some((format) => format !== 'html'))
    throw new Failure('A site is html: build other formats without --site');
  if (args.includes(STANDARD_STREAM)) throw new Failure('--site needs files: it cannot use standard input');
  return new (await import('../site/build-site')).SiteBuild(args, flags, path);
}

export async function build(args: string[], flags: BuildFlags): Promise<void> {
  const destination = readDestination(flags.output, flags.format);
  if (flags.watch && (args.includes(STANDARD_STREAM) || destination.kind === 'stdout')) {
    throw new Failure('--watch needs files: it cannot use standard input or output');
  }
  warnOfIdleFlags(flags, destination);
  if (!flags.site) for (const flag of siteFlagsIn(flags)) warn(`${flag} has no effect without --site`);
  const job = flags.site ? await siteBuild(args, flags, destination) : new Build(args, flags, destination);
  if (!flags.watch) {
    process.exitCode = await job.run();
    return;
  }
  const { watchAndRun } = await import('../input/watch');
  const extras = (): string[] => [flags.config ?? DEFAULT_CONFIG_FILE, flags.font ?? [], job.files()].flat();
  await watchAndRun(args, extras, (changed) => job.run(changed), { sources: () => job.sources });
}
