// A worker of its own, so that no answer waits for a layout.
import type { Config } from '../compiler/config';
import { sourceLanguage } from '../document/languages';
import { preload } from '../graphics/preload';
import { colors, type Colored } from '../language/colors';
import { complete } from '../language/complete';
import { Document } from '../language/document';
import { format } from '../language/format';
import { hover } from '../language/hover';
import { rename, renameable } from '../language/rename';
import type { Range } from '../language/text';
import { serveCalls } from './calls';
import type { SourceFile } from './source-file';

const colorsNear = (document: Document, { start, end }: Range): Colored[] =>
  colors(document).filter((each) => each.end >= start && each.start <= end);

const ANSWERS = { colorsNear, complete, format, hover, rename, renameable };

export type Answers = typeof ANSWERS;

export interface Question {
  file: SourceFile;
  config: Config;
  name: keyof Answers;
  details: unknown[];
}

let last: Document | undefined;

serveCalls(async ({ file, config, name, details }: Question) => {
  // Colours and formatting do without, and the other worker reports the failure.
  await preload(file.text).catch(() => undefined);
  const language = sourceLanguage(file.name) ?? 'merfolk';
  if (last?.text !== file.text || last.language !== language)
    last = new Document(file.text, language, config);
  return Reflect.apply(ANSWERS[name], undefined, [last, ...details]) as unknown;
});
