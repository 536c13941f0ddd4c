// A worker of its own, so that no answer waits for a layout.
import type { Finding } from '../../grammar/diagnostic';
import type { Config } from '../compiler/config';
import { preload } from '../graphics/preload';
import { colors, type Colored } from '../language/colors';
import { complete } from '../language/complete';
import { Document } from '../language/document';
import type { Files } from '../language/files';
import { fixesFor, type Fix } from '../language/fixes';
import { format as formatted, whyNotFormatted } from '../language/format';
import { hover } from '../language/hover';
import { definition } from '../language/navigate';
import { rename, renameable } from '../language/rename';
import type { Edit, Range } from '../language/text';
import { serveCalls } from './calls';
import { asFiles } from './file-names';
import type { SourceFile } from './source-file';
import { languageOfTab } from './tab-language';

const colorsNear = (document: Document, { start, end }: Range): Colored[] =>
  colors(document).filter((each) => each.end >= start && each.start <= end);

function format(document: Document): Edit[] {
  const why = whyNotFormatted(document);
  if (why) throw new Error(`This ${why}`);
  return formatted(document);
}

const fixes = (document: Document, findings: Finding[]): Fix[][] =>
  findings.map((finding) => fixesFor(document, finding));

/** All that compiling it reads, which is more than its `import`s name: Compose and Kustomize have their own ways. */
function importedNames({ text, language, config, setting: { name, files } }: Document): Set<string> {
  const names = new Set<string>();
  const read: Files['read'] = (asked) => (names.add(asked), files?.read(asked));
  new Document(text, language, config, { name, files: { names: () => [], read } });
  return names;
}

const ANSWERS = { colorsNear, complete, definition, fixes, format, hover, importedNames, rename, renameable };

export type Answers = typeof ANSWERS;

export interface Question {
  file: SourceFile;
  others: SourceFile[];
  config: Config;
  name: keyof Answers;
  details: unknown[];
}

let last: { files: SourceFile[]; document: Document } | undefined;

const areSame = (some: SourceFile[], others: SourceFile[]): boolean =>
  some.length === others.length &&
  some.every(({ name, text }, at) => name === others[at].name && text === others[at].text);

serveCalls(async ({ file, others, config, name, details }: Question) => {
  const files = [file, ...others];
  // Colours and formatting do without, and the other worker reports the failure.
  await Promise.allSettled(files.map(({ text }) => preload(text)));
  if (!last || !areSame(last.files, files)) {
    const setting = { name: file.name, files: asFiles(files) };
    last = {
      files,
      document: new Document(file.text, languageOfTab(file), config, setting),
    };
  }
  return Reflect.apply(ANSWERS[name], undefined, [last.document, ...details]) as unknown;
});
