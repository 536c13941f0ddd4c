import { quote } from '../../../grammar/diagnostic';
import { remembered } from '../../text/memoize';
import { Failure } from '../failure';
import { warn } from '../output/terminal';
import type { Contents } from './contents';
import { lineOf, linesOf, recordsOf } from './git';
import type { Repository } from './repository';
import { entryOf, type Snapshot, type StoredEntry } from './snapshot';

const isShallow = (repository: Repository): boolean =>
  lineOf(repository.ask(['rev-parse', '--is-shallow-repository'])) === 'true';

function objectNamed(repository: Repository, name: string): string | undefined {
  // With a dash in front, git would take it for an option.
  if (!/^[^-]/.test(name)) return undefined;
  const { isOk, output } = repository.run(['rev-parse', '--verify', '--quiet', name]);
  return isOk && /^[\da-f]+$/.test(lineOf(output)) ? lineOf(output) : undefined;
}

function demand(repository: Repository, name: string, type: 'tree' | 'commit'): string {
  // In two steps, since a name such as :/text would take the type for part of its text.
  const found = objectNamed(repository, name);
  const object = found && objectNamed(repository, `${found}^{${type}}`);
  if (object) return object;
  const hint = isShallow(repository)
    ? 'This clone is shallow: fetch the revision first'
    : 'Give one commit, branch or tag, such as HEAD~1, or origin/main... for where this branch left that one';
  throw new Failure(`Git knows no revision ${quote(name)}. ${hint}`);
}

function mergeBase(repository: Repository, names: string[]): string {
  const commits = names.map((name) => demand(repository, name, 'commit'));
  const { isOk, output, complaint } = repository.run(['merge-base', '--all', ...commits]);
  if (!isOk && complaint !== '') throw new Failure(`git merge-base failed: ${complaint}`);
  const [bases, both] = [linesOf(output), names.map((name) => quote(name)).join(' and ')];
  if (bases.length > 1) warn(`${both} have ${bases.length} merge bases, of which ${bases[0]} is compared`);
  if (bases.length > 0) return bases[0];
  const cause = isShallow(repository)
    ? 'This clone is shallow: run git fetch --unshallow, or give actions/checkout fetch-depth: 0'
    : 'They share no history';
  throw new Failure(`${both} have no merge base. ${cause}`);
}

/** `A...B` is their merge base, where a side that is left out is HEAD. */
function treeNamed(repository: Repository, name: string): string {
  const sides = name.split('...').map((side) => side || 'HEAD');
  const isPair = sides.length === 2 && !objectNamed(repository, name);
  return demand(repository, isPair ? mergeBase(repository, sides) : name, 'tree');
}

/** One commit of a repository, read without touching its working tree. */
export class Revision implements Snapshot<StoredEntry> {
  readonly repository: Repository;
  readonly isPast = true;
  /** As the user gave it. */
  readonly name: string;
  private readonly contents: Contents;
  private readonly tree: string;

  constructor(repository: Repository, contents: Contents, name: string) {
    this.repository = repository;
    this.contents = contents;
    this.name = name;
    this.tree = treeNamed(repository, name);
  }

  nameOf(file: string): string {
    return `${this.name}:${file}`;
  }

  /** All that it has at or under the path, but for folders. */
  list(path: string): StoredEntry[] {
    return this.entries(['-r', this.tree, '--', path || '.']);
  }

  readonly entryAt = remembered((path: string): StoredEntry | undefined =>
    this.entries([this.tree, '--', path]).find((entry) => entry.path === path),
  );

  readonly targetOf = remembered((link: StoredEntry): string => String(this.contents.blobs([link])[0]));

  read(files: readonly StoredEntry[]): Buffer[] {
    // With the filters that they had then. Git before 2.41 knows no such variable, and takes today's.
    return this.contents.ofStored(files, { GIT_ATTR_SOURCE: this.tree });
  }

  private entries(args: string[]): StoredEntry[] {
    return recordsOf(this.repository.ask(['ls-tree', '-z', ...args])).map((record) => entryOf(record, 0));
  }
}
