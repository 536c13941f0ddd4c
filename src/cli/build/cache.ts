import { readFileSync, statSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { version } from '../../../package.json';
import { digestOf } from '../digest';
import { realPath, type Input } from '../input/inputs';
import { colorsFor } from '../output/terminal';
import { writeFiles } from '../output/write-file';
import type { Product, Recipe } from './produce';

/** What an earlier build knew of an input. The outputs themselves are the cached bytes. */
export interface Entry extends Pick<Product, 'messages' | 'dependencies' | 'hasDiagram'> {
  /** Of the recipe, the input and its dependencies. */
  digest: string;
  outputs: { path: string; stamp?: string }[];
}

/** Changes whenever the file is written, as git's index knows an untouched file. Undefined for what is no file. */
function stampOf(path: string): string | undefined {
  const stats = realPath(path) === undefined ? undefined : statSync(path, { bigint: true });
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : undefined;
}

function contentOf(path: string): string {
  try {
    return stampOf(path) === undefined ? 'none' : `${realPath(path)} ${digestOf(readFileSync(path))}`;
  } catch {
    return 'unreadable';
  }
}

/** Each line is an entry behind its own checksum, so damage costs only the entries that it touches. */
function readEntries(file: string): Map<string, Entry> {
  try {
    const lines = readFileSync(file, 'utf8').split('\n');
    const sound = lines.map((line) => line.split('\t')).filter(([sum, json = '']) => sum === digestOf(json));
    return new Map(sound.map(([, json]) => JSON.parse(json) as [string, Entry]));
  } catch {
    return new Map();
  }
}

/** Knows which inputs would give just what their outputs hold already. It fails no build: at worst it knows nothing. */
export class Cache {
  private readonly file: string;
  private readonly recipe: string;
  private readonly entries: Map<string, Entry>;
  private readonly openedAt = Date.now();

  constructor(folder: string, { settings: { config, theme, flags }, destination, options }: Recipe) {
    this.file = join(folder, `${digestOf(resolve(destination.path)).slice(0, 16).toLowerCase()}.txt`);
    // The stamp tells two builds of one version apart.
    const program = [version, stampOf(__filename), process.version];
    const surroundings = [resolve(), colorsFor(process.stderr).isColorSupported];
    const font = options.font && digestOf(options.font);
    this.recipe = JSON.stringify([program, surroundings, config, theme, flags, destination, font]);
    this.entries = readEntries(this.file);
  }

  /** Its entry, if neither it, its dependencies, the recipe nor its outputs have changed. */
  find(input: Input): Entry | undefined {
    const entry = this.entries.get(resolve(input.file));
    const isWhole = entry?.outputs.every(({ path, stamp }) => stamp !== undefined && stamp === stampOf(path));
    return isWhole && entry?.digest === this.digestOf(input, entry?.dependencies ?? []) ? entry : undefined;
  }

  /** Dates the outputs as if they were written now, which `make` goes by. */
  renew({ outputs }: Entry): void {
    const now = new Date();
    for (const output of outputs) {
      utimesSync(output.path, now, now);
      output.stamp = stampOf(output.path);
    }
  }

  /** To be called once the product's files are written. */
  add(input: Input, { files, messages, dependencies, hasDiagram, exitCode }: Product): void {
    // What was edited during the build may not be what went into it.
    const isSettled = (path: string): boolean => !stampOf(path) || statSync(path).ctimeMs < this.openedAt;
    if (exitCode !== 0 || !stampOf(input.file) || ![input.file, ...dependencies].every(isSettled)) return;
    const outputs = files.map(({ path }) => ({ path, stamp: stampOf(path) }));
    const digest = this.digestOf(input, dependencies);
    this.entries.set(resolve(input.file), { digest, outputs, messages, dependencies, hasDiagram });
  }

  save(): void {
    const kept = [...this.entries].filter(([file]) => realPath(file)).map((entry) => JSON.stringify(entry));
    try {
      const bytes = kept.map((json) => `${digestOf(json)}\t${json}\n`).join('');
      if (kept.length > 0) writeFiles([{ path: this.file, bytes }], new Set());
    } catch {
      // A folder that cannot be written to only makes the next build slower.
    }
  }

  private digestOf(input: Input, dependencies: readonly string[]): string {
    return digestOf(JSON.stringify([this.recipe, input, [input.file, ...dependencies].map(contentOf)]));
  }
}
