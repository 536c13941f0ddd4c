// Which repository holds a file. Git tells a hook of one in variables, which hold only for the folder that it starts in.
import { resolve } from 'node:path';
import { isInside } from '../../plugins/is-inside';
import { cached, once, remembered } from '../../text/memoize';
import { Failure } from '../failure';
import { lineOf, linesOf, recordsOf, runGit, type Answer, type Call } from './git';

const OTHERS_IGNORED = ['ls-files', '--others', '--ignored', '--exclude-standard', '-z'];

export class Repository {
  /** The top folder of its working tree. */
  readonly top: string;
  private readonly variables: NodeJS.ProcessEnv;

  constructor(top: string, variables: NodeJS.ProcessEnv) {
    this.top = top;
    this.variables = variables;
  }

  run(args: string[], { input, variables }: Call = {}): Answer {
    return runGit(this.top, args, { input, variables: { ...this.variables, ...variables } });
  }

  /** For what should not fail. */
  ask(args: string[], call?: Call): Buffer {
    const { isOk, output, complaint } = this.run(args, call);
    if (!isOk) throw new Failure(`git ${args[0]} failed: ${complaint}`);
    return output;
  }

  /** The files, and with a final slash the folders, that git ignores under the path today. */
  ignored(path: string): string[] {
    return recordsOf(this.ask([...OTHERS_IGNORED, '--directory', '--', path || '.']));
  }

  /** Whether git ignores the file today. */
  readonly ignores = remembered(
    (path: string): boolean => this.ask([...OTHERS_IGNORED, '--', path]).length > 0,
  );
}

interface Place {
  top: string;
  gitFolder: string;
}

/** Or else git's complaint. */
function placeFrom(folder: string, variables?: NodeJS.ProcessEnv): Place | string {
  const [top, gitFolder] = ['--show-toplevel', '--absolute-git-dir'].map((question) =>
    runGit(folder, ['rev-parse', question], { variables }),
  );
  if (!top.isOk) return top.complaint;
  return { top: resolve(lineOf(top.output)), gitFolder: resolve(lineOf(gitFolder.output)) };
}

/** Finds the repository of each folder, and gives the same object for the same repository. */
export class Repositories {
  private readonly byFolder = new Map<string, Repository>();
  private readonly byTop = new Map<string, Repository>();

  /** Unsets those that describe one repository. Settings stay, as they do when git enters a submodule. */
  private readonly cleared = once((): NodeJS.ProcessEnv => {
    const names = linesOf(runGit('.', ['rev-parse', '--local-env-vars']).output);
    const set = names.filter((name) => name in process.env && !name.startsWith('GIT_CONFIG_'));
    return Object.fromEntries(set.map((name) => [name, undefined]));
  });

  /** The one that the variables are about. */
  private readonly named = once((): Place | undefined => {
    const place = Object.keys(this.cleared()).length > 0 ? placeFrom('.') : undefined;
    return typeof place === 'object' ? place : undefined;
  });

  /** `folder` is a real path, and `name` is for the message. */
  around(folder: string, name: string): Repository {
    return cached(this.byFolder, folder, () => {
      const place = this.placeOf(folder);
      if (typeof place === 'string') throw new Failure(`--since needs ${name} in a git repository: ${place}`);
      const { top, gitFolder } = place;
      const isNamed = gitFolder === this.named()?.gitFolder;
      // A hook's index is that of the commit being made, and git would read it in any repository.
      const own = { GIT_DIR: gitFolder, GIT_WORK_TREE: top, GIT_INDEX_FILE: undefined };
      return cached(this.byTop, top, () => new Repository(top, isNamed ? own : this.cleared()));
    });
  }

  /**
   * The repository that holds the folder. GIT_DIR chooses another only for a folder that is in none, or together with
   * GIT_WORK_TREE or core.worktree.
   */
  private placeOf(folder: string): Place | string {
    const [found, named] = [placeFrom(folder, this.cleared()), this.named()];
    if (!named || !isInside(named.top, folder)) return found;
    if (typeof found === 'string') return named;
    const isNested = !isInside(found.top, named.top);
    // With GIT_DIR alone, git has only taken the working folder for the top.
    const isTopGiven =
      'GIT_WORK_TREE' in process.env ||
      (found.gitFolder !== named.gitFolder && runGit('.', ['config', 'core.worktree']).isOk);
    return isTopGiven && !isNested ? named : found;
  }
}
