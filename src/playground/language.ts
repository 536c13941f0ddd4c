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

export const askerFor =
  (own: SourceFile, files: readonly SourceFile[], config: Config): Ask =>
  (state, name, ...details) => {
    worker ??= new Worker(new URL('./language-worker.js', import.meta.url), { type: 'module' });
    const file = { name: own.name, text: state.doc.toString() };
    const others = files.filter((each) => each !== own);
    return call(worker, { file, others, config, name, details } satisfies Question);
  };
