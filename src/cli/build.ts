import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { FORMATS } from '../formats/index';
import type { ExportOptions } from '../formats/types';
import { readDestination, type Destination } from './destination';
import { forEachInput } from './each-input';
import { Failure, onFile, type ExitCode } from './failure';
import type { InputFlags } from './flags';
import { listInputs, STANDARD_STREAM } from './inputs';
import { render } from './render';
import { reportDiagnostics, tally } from './report';
import { DEFAULT_CONFIG_FILE, loadSettings } from './settings';
import { counted, tell, warn } from './terminal';
import { protect, writeFiles, type OutputFile } from './write-file';

export interface BuildFlags extends InputFlags {
  output?: string;
  format?: string;
  size?: number;
  stand?: boolean;
  font?: string;
  watch?: boolean;
}

const MOST_LISTED = 12;

function warnOfIdleFlags({ theme, size, stand, font }: BuildFlags, { formats }: Destination): void {
  const given = { theme, size, stand: stand === false || undefined, font };
  for (const option of ['theme', 'size', 'stand', 'font'] as const) {
    if (given[option] === undefined || formats.some((format) => FORMATS[format].options.includes(option)))
      continue;
    warn(`--${option === 'stand' ? 'no-stand' : option} has no effect on ${formats.join(' or ')}`);
  }
}

/** One run of the command, or all the runs of a watch. */
class Build {
  /** The other files that went into each input. */
  readonly dependencies = new Map<string, string[]>();
  /** Which input each output came from. */
  private readonly owners = new Map<string, string>();
  private readonly args: string[];
  private readonly flags: BuildFlags;
  private readonly destination: Destination;

  constructor(args: string[], flags: BuildFlags, destination: Destination) {
    this.args = args;
    this.flags = flags;
    this.destination = destination;
  }

  /** All inputs, or those that the changed files go into. */
  async run(changed?: ReadonlySet<string>): Promise<ExitCode> {
    const { flags, destination } = this;
    const settings = await loadSettings(flags);
    const { font, size, stand } = flags;
    const fontBytes = font === undefined ? undefined : onFile('read', font, () => readFileSync(font));
    const options: ExportOptions = { theme: settings.theme, size, stand, font: fontBytes };
    const all = listInputs(this.args, destination.kind === 'folder' ? destination.path : undefined);
    if (destination.kind !== 'folder' && all.length > 1) {
      throw new Failure(`There are ${all.length} inputs, so -o must be a folder`);
    }

    const shared = [settings.configFile, font ?? []].flat();
    const inputs = protect([...shared, ...all.map(({ file }) => file)]);
    const isStale = (file: string): boolean =>
      !changed ||
      [file, ...shared, ...(this.dependencies.get(file) ?? [])].some((path) => changed.has(resolve(path)));
    const stale = all.filter(({ file }) => isStale(file));

    return forEachInput(stale, settings, { place: true, mayBeEmpty: !!changed }, async (compiled, input) => {
      this.dependencies.set(input.file, compiled.dependencies);
      for (const path of protect(compiled.dependencies)) inputs.add(path);
      reportDiagnostics(compiled, process.stderr);
      if (compiled.hasFailed)
        return tell(`${compiled.name}: ${tally(compiled.diagnostics)}; nothing was written for it`);
      const files = await render(compiled, input, destination, options);
      // A Ctrl-C that came during the work is heard here, before anything is replaced.
      await setImmediate();
      if (destination.kind === 'stdout') process.stdout.write(files[0].bytes);
      else this.write(files, compiled.name, inputs);
    });
  }

  private write(files: OutputFile[], owner: string, inputs: ReadonlySet<string | undefined>): void {
    for (const { path } of files) {
      const other = this.owners.get(resolve(path)) ?? owner;
      if (other !== owner)
        throw new Failure(`Cannot write ${path}: both ${other} and ${owner} lead to it. Rename one`);
    }
    writeFiles(files, inputs);
    for (const { path } of files) this.owners.set(resolve(path), owner);
    for (const { path } of files.slice(0, MOST_LISTED)) tell(`Wrote ${path}`);
    if (files.length > MOST_LISTED) tell(`Wrote ${counted(files.length - MOST_LISTED, 'more file')}`);
  }

  /** An output is never a reason to build again, and a file that is gone owns none. */
  keepInputs(changed: ReadonlySet<string>): Set<string> {
    for (const [output, owner] of this.owners) if (changed.has(resolve(owner))) this.owners.delete(output);
    return new Set([...changed].filter((path) => !this.owners.has(path)));
  }
}

export async function build(args: string[], flags: BuildFlags): Promise<void> {
  const destination = readDestination(flags.output, flags.format);
  if (flags.watch && (args.includes(STANDARD_STREAM) || destination.kind === 'stdout')) {
    throw new Failure('--watch needs files: it cannot use standard input or output');
  }
  warnOfIdleFlags(flags, destination);
  const job = new Build(args, flags, destination);
  if (!flags.watch) {
    process.exitCode = await job.run();
    return;
  }
  const { watchAndRun } = await import('./watch');
  const extras = (): string[] =>
    [flags.config ?? DEFAULT_CONFIG_FILE, flags.font ?? [], ...job.dependencies.values()].flat();
  await watchAndRun(args, extras, (changed) => job.run(changed && job.keepInputs(changed)));
}
