// What is compared of a file that git converts between its store and the disk. Both versions take the same way: into
// the store, which undoes ident, an encoding and all that a clean filter drops; then out through the smudge filter alone,
// since what is stored may be a cipher or a pointer.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { cached } from '../../text/memoize';
import { Failure } from '../failure';
import { note } from '../output/terminal';
import { lineOf, linesOf, recordsOf, type Call } from './git';
import type { Repository } from './repository';
import type { StoredEntry } from './snapshot';

/** Line ends are not among them: the compiler reads all kinds alike. */
const CONVERSIONS = ['filter', 'ident', 'working-tree-encoding'] as const;

type Conversions = Partial<Record<(typeof CONVERSIONS)[number], string>>;

/** As git reads a path from a line. */
const quoted = (path: string): string => `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;

/** Git's own rule, for the way in. The name that `ident` writes there changes with any edit to the file. */
const withoutIdent = (bytes: Buffer): Buffer =>
  Buffer.from(
    bytes.toString('latin1').replace(/\$Id:[^$\n]*\$/g, () => '$Id$'),
    'latin1',
  );

export class Contents {
  private readonly repository: Repository;
  /** So that a file which is the same in both versions stays so under a filter that writes the time. */
  private readonly smudged = new Map<string, Buffer>();

  constructor(repository: Repository) {
    this.repository = repository;
  }

  /** As they are stored, from one run of git. */
  blobs(entries: readonly StoredEntry[], variables?: Call['variables']): Buffer[] {
    if (entries.length === 0) return [];
    const input = entries.map(({ object }) => `${object}\n`).join('');
    const output = this.repository.ask(['cat-file', '--batch'], { input, variables });
    let end = -1;
    return entries.map(({ path, object }) => {
      const start = output.indexOf('\n', end + 1) + 1;
      const size = Number(output.toString('latin1', end + 1, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new Failure(`Git has not the content of ${path}, its object ${object}`);
      end = start + size;
      return output.subarray(start, end);
    });
  }

  ofStored(files: readonly StoredEntry[], variables?: Call['variables']): Buffer[] {
    const conversions = this.conversionsOf(
      files.map(({ path }) => path),
      variables,
    );
    return this.blobs(files, variables).map((blob, at) => {
      const [{ path, object }, { filter, ident }] = [files[at], conversions[at]];
      if (filter === undefined) return blob;
      // One run for each: with --batch, git gives the size from before the filter.
      const bytes = cached(this.smudged, `${object} ${filter} ${path}`, () =>
        this.convert(path, ['cat-file', '--filters', `--path=${path}`, object], { variables }),
      );
      return ident === undefined ? bytes : withoutIdent(bytes);
    });
  }

  /** Only of those that git converts, by their paths. */
  ofWorking(all: readonly string[]): Map<string, Buffer> {
    const conversions = this.conversionsOf(all);
    const paths = all.filter((_, at) => Object.keys(conversions[at]).length > 0);
    if (paths.length === 0) return new Map();
    return this.withScratchStore((variables) => {
      const objects = this.convert(
        paths.length === 1 ? paths[0] : `${paths[0]} and others`,
        ['-c', 'core.safecrlf=false', 'hash-object', '-w', '--stdin-paths'],
        { input: paths.map((path) => `${quoted(path)}\n`).join(''), variables },
      );
      const files = linesOf(objects).map((object, at) => ({
        path: paths[at],
        kind: 'file' as const,
        object,
      }));
      return new Map(this.ofStored(files, variables).map((bytes, at) => [paths[at], bytes]));
    });
  }

  private conversionsOf(paths: readonly string[], variables?: Call['variables']): Conversions[] {
    if (paths.length === 0) return [];
    const input = paths.map((path) => `${path}\0`).join('');
    // Three records for each attribute of each path: the path, the name and the value.
    const records = recordsOf(
      this.repository.ask(['check-attr', '-z', '--stdin', ...CONVERSIONS], { input, variables }),
    );
    return paths.map((_, at) => {
      const all = CONVERSIONS.map(
        (name, n) => [name, records[(at * CONVERSIONS.length + n) * 3 + 2]] as const,
      );
      return Object.fromEntries(all.filter(([, value]) => value !== 'unspecified' && value !== 'unset'));
    });
  }

  /** Git goes on past a filter that fails, unless it is required, and only complains. */
  private convert(what: string, args: string[], call: Call): Buffer {
    const { isOk, output, complaint } = this.repository.run(args, call);
    if (!isOk) throw new Failure(`Git cannot convert ${what} as its attributes ask: ${complaint}`);
    if (complaint !== '') note(`Converting ${what}, git said: ${complaint}`);
    return output;
  }

  /** Git writes new objects there and still reads the repository's, which a comparison must not add to. */
  private withScratchStore<Result>(work: (variables: Call['variables']) => Result): Result {
    const { repository } = this;
    const own = resolve(repository.top, lineOf(repository.ask(['rev-parse', '--git-path', 'objects'])));
    const scratch = mkdtempSync(join(tmpdir(), 'merfolk-objects-'));
    try {
      mkdirSync(join(scratch, 'info'));
      writeFileSync(join(scratch, 'info/alternates'), `${quoted(own)}\n`);
      return work({ GIT_OBJECT_DIRECTORY: scratch });
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}
