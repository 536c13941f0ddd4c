import { spawnSync } from 'node:child_process';
import { quote } from '../../../grammar/diagnostic';
import { messageOf } from '../../model/message-of';
import { remembered } from '../../text/memoize';
import { codeOf, Failure } from '../failure';

export interface TreeEntry {
  /** From the top of the repository, with forward slashes. */
  path: string;
  kind: 'file' | 'link' | 'submodule' | 'folder';
  object: string;
}

const KINDS: Readonly<Record<string, TreeEntry['kind']>> = {
  '040000': 'folder',
  '120000': 'link',
  '160000': 'submodule',
};

function runGit(folder: string, args: string[], input?: string): { output: Buffer; complaint?: string } {
  const { error, status, stdout, stderr } = spawnSync('git', ['--literal-pathspecs', ...args], {
    cwd: folder,
    input,
    maxBuffer: Infinity,
  });
  if (codeOf(error) === 'ENOENT')
    throw new Failure(
      '--since needs git, which is not on the PATH. Or compare two files: merfolk diff OLD NEW',
    );
  if (error) throw new Failure(`Cannot run git: ${messageOf(error)}`);
  const complaint =
    status === 0
      ? undefined
      : String(stderr)
          .trim()
          .replace(/^fatal: /, '');
  return { output: stdout, complaint };
}

const lineOf = (output: Buffer): string => String(output).replace(/\r?\n$/, '');
const recordsOf = (output: Buffer): string[] => String(output).split('\0').slice(0, -1);

/** The top folder of the repository that holds `folder`. `name` is for the message. */
export function findRepository(folder: string, name: string): string {
  const { output, complaint } = runGit(folder, ['rev-parse', '--show-toplevel']);
  if (complaint !== undefined) throw new Failure(`--since needs ${name} in a git repository: ${complaint}`);
  return lineOf(output);
}

/** One commit of a repository, read without touching its working tree. */
export class Revision {
  /** The top folder of its repository. */
  readonly top: string;
  /** As the user gave it. */
  readonly name: string;
  private readonly tree: string;

  constructor(top: string, name: string) {
    this.top = top;
    this.name = name;
    // With a dash in front, git would take it for an option.
    const found = /^[^-]/.test(name) && runGit(top, ['rev-parse', '--verify', '--quiet', name]);
    const tree =
      found &&
      found.complaint === undefined &&
      runGit(top, ['rev-parse', '--verify', '--quiet', `${lineOf(found.output)}^{tree}`]);
    if (!tree || tree.complaint !== undefined || !/^[\da-f]+$/.test(lineOf(tree.output))) {
      const isShallow = lineOf(this.ask(['rev-parse', '--is-shallow-repository'])) === 'true';
      const hint = isShallow
        ? 'This clone is shallow: fetch the revision first'
        : 'Give one commit, branch or tag, such as HEAD~1 or origin/main';
      throw new Failure(`Git knows no revision ${quote(name)}. ${hint}`);
    }
    this.tree = lineOf(tree.output);
  }

  /** All that it has at or under the path, but for folders. */
  list(path: string): TreeEntry[] {
    return this.entries(['-r', this.tree, '--', path || '.']);
  }

  /** What it has at the path itself. */
  readonly entryAt = remembered((path: string): TreeEntry | undefined =>
    this.entries([this.tree, '--', path]).find((entry) => entry.path === path),
  );

  /** For a file that many others import. */
  readonly contentOf = remembered((entry: TreeEntry): Buffer => this.read([entry])[0]);

  /** The files, and with a final slash the folders, that git ignores under the path today. */
  ignored(path: string): string[] {
    const flags = ['--others', '--ignored', '--exclude-standard', '--directory', '-z'];
    return recordsOf(this.ask(['ls-files', ...flags, '--', path || '.']));
  }

  /** Whether git ignores the file today. */
  readonly ignores = remembered(
    (path: string): boolean =>
      this.ask(['ls-files', '--others', '--ignored', '--exclude-standard', '--', path]).length > 0,
  );

  /** The content of each, from one run of git. */
  read(entries: readonly TreeEntry[]): Buffer[] {
    if (entries.length === 0) return [];
    const output = this.ask(['cat-file', '--batch'], entries.map(({ object }) => `${object}\n`).join(''));
    let end = -1;
    return entries.map(({ path }) => {
      const start = output.indexOf('\n', end + 1) + 1;
      const size = Number(output.toString('latin1', end + 1, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new Failure(`Git has not the content of ${path} at that revision`);
      end = start + size;
      return output.subarray(start, end);
    });
  }

  private entries(args: string[]): TreeEntry[] {
    return recordsOf(this.ask(['ls-tree', '-z', ...args])).map((record) => {
      const tab = record.indexOf('\t');
      const [mode, , object] = record.slice(0, tab).split(' ');
      return { path: record.slice(tab + 1), kind: KINDS[mode] ?? 'file', object };
    });
  }

  private ask(args: string[], input?: string): Buffer {
    const { output, complaint } = runGit(this.top, args, input);
    if (complaint !== undefined) throw new Failure(`git ${args[0]} failed: ${complaint}`);
    return output;
  }
}
