import { spawnSync } from 'node:child_process';
import { messageOf } from '../../model/message-of';
import { codeOf, Failure } from '../failure';

export interface Answer {
  isOk: boolean;
  output: Buffer;
  /** What git wrote to standard error. */
  complaint: string;
}

export interface Call {
  input?: string;
  /** Laid over the environment. One that is undefined is taken out of it. */
  variables?: NodeJS.ProcessEnv;
}

/** A path is never a pattern, and git refuses to be told that beside any of the other three. */
const LITERAL_PATHS = {
  GIT_LITERAL_PATHSPECS: '1',
  GIT_GLOB_PATHSPECS: undefined,
  GIT_NOGLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
};

export function runGit(folder: string, args: string[], { input, variables }: Call = {}): Answer {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    cwd: folder,
    env: { ...process.env, ...LITERAL_PATHS, ...variables },
    input,
    maxBuffer: Infinity,
  });
  if (codeOf(error) === 'ENOENT')
    throw new Failure(
      '--since needs git, which is not on the PATH. Or compare two files: merfolk diff OLD NEW',
    );
  // When git gives up before it has read its input, its own words say why.
  if (error && !(codeOf(error) === 'EPIPE' && status))
    throw new Failure(`Cannot run git: ${messageOf(error)}`);
  const complaint = String(stderr)
    .trim()
    .replace(/^fatal: /, '');
  return { isOk: status === 0, output: stdout, complaint };
}

export const lineOf = (output: Buffer): string => String(output).replace(/\r?\n$/, '');
export const linesOf = (output: Buffer): string[] => String(output).split(/\r?\n/).slice(0, -1);
export const recordsOf = (output: Buffer): string[] => String(output).split('\0').slice(0, -1);
