import type { EditorState } from '@codemirror/state';
import type { Config } from '../compiler/config';
import { call } from './calls';
import type { Answers, Question } from './language-worker';
import type { SourceFile } from './source-file';

type Details<Answer> = Answer extends (document: never, ...details: infer Rest) => unknown ? Rest : never;

/** Asks src/language/ about the text that an editor holds. */
export type Ask = <Name extends keyof Answers>(
  state: EditorState,
  name: Name,
  ...details: Details<Answers[Name]>
) => Promise<ReturnType<Answers[Name]>>;

let worker: Worker | undefined;

/** About one of the files, as it is in `file`. */
export function askAbout<Name extends keyof Answers>(
  { file, files, config }: { file: SourceFile; files: readonly SourceFile[]; config: Config },
  name: Name,
  ...details: Details<Answers[Name]>
): Promise<ReturnType<Answers[Name]>> {
  worker ??= new Worker(new URL('./language-worker.js', import.meta.url), { type: 'module' });
  const others = files.filter((each) => each.name !== file.name);
  return call(worker, { file, others, config, name, details } satisfies Question);
}

export const askerFor =
  (own: SourceFile, files: readonly SourceFile[], config: Config): Ask =>
  (state, name, ...details) =>
    askAbout({ file: { name: own.name, text: state.doc.toString() }, files, config }, name, ...details);
