// What a text is written in. Every host goes by this table.
import { SOURCES, type SourceName } from '../../grammar/sources';
import type { Config } from '../compiler/config';

interface Row {
  /** A text is one `diagram`, prose with diagrams in `fences`, or stored `graphs`. */
  holds: 'diagram' | 'fences' | 'graphs';
  extensions: readonly string[];
  /** Its names after the opening of a fence. */
  fences?: readonly string[];
  /** It is another tool's language, which a folder or markdown gives only when asked. This is its name in a message. */
  source?: string;
  /** Its text may hold passwords, so no output or message repeats any line of it. */
  hasSecrets?: true;
}

export type Language = 'markdown' | 'mdx' | 'merfolk' | 'mermaid' | 'json' | SourceName;

export const LANGUAGES: Readonly<Record<Language, Row>> = {
  markdown: { holds: 'fences', extensions: ['md', 'markdown'] },
  mdx: { holds: 'fences', extensions: ['mdx'] },
  merfolk: { holds: 'diagram', extensions: ['merfolk'], fences: ['merfolk', '3d-ast'] },
  mermaid: { holds: 'diagram', extensions: ['mmd', 'mermaid'], fences: ['mermaid'] },
  json: { holds: 'graphs', extensions: ['json'] },
  dot: { holds: 'diagram', extensions: ['dot', 'gv'], fences: ['dot', 'graphviz'], source: 'Graphviz DOT' },
  kubernetes: { holds: 'diagram', extensions: ['yaml', 'yml'], source: 'Kubernetes', hasSecrets: true },
  compose: { holds: 'diagram', extensions: ['yaml', 'yml'], source: 'Docker Compose', hasSecrets: true },
};

const ALL = Object.keys(LANGUAGES) as Language[];

export const isSource = (language?: Language): language is SourceName =>
  SOURCES.some((source) => source === language);

export const hasSecrets = (language?: Language): boolean => !!language && !!LANGUAGES[language].hasSecrets;

export type Sources = Config['parser']['sources'];

export const isAskedFor = (source: SourceName, sources: Sources = []): boolean =>
  sources === 'all' || sources.includes(source);

/** Those that people write diagrams in, and that the editors and the formatter know. */
const isWritten = (language: Language): boolean =>
  LANGUAGES[language].holds !== 'graphs' && !isSource(language);

const WRITTEN = ALL.filter(isWritten);

export const FENCE_LANGUAGES = WRITTEN.flatMap((language) => LANGUAGES[language].fences ?? []);

export const languageOfFence = (name: string): Language | undefined =>
  ALL.find((language) => LANGUAGES[language].fences?.includes(name));

/** For a message. */
export const IMPORTABLE_EXTENSIONS = [
  ...new Set([...WRITTEN, ...SOURCES].map((language) => `.${LANGUAGES[language].extensions[0]}`)),
].join(', ');

/** A glob for the files that people write. */
export const ALL_SOURCES = `**/*.{${WRITTEN.flatMap((language) => LANGUAGES[language].extensions).join()}}`;

/** A glob for other tools' files. */
export const OTHER_SOURCES = `**/*.{${[...new Set(SOURCES.flatMap((each) => LANGUAGES[each].extensions))].join()}}`;

const COMPOSE_FILE = /(?:^|[\\/.-])compose(?:[.-][^\\/]{0,255})?\.ya?ml$/i;

/** Other YAML counts as Kubernetes until `languageOf` has seen its text. */
export function languageOfPath(path = ''): Language | undefined {
  if (COMPOSE_FILE.test(path)) return 'compose';
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
  return ALL.find((language) => LANGUAGES[language].extensions.includes(extension));
}

/** Of a file that people write, which leaves out JSON and other tools' files. */
export function sourceLanguage(path: string): Language | undefined {
  const language = languageOfPath(path);
  return language && isWritten(language) ? language : undefined;
}

export const isImportable = (path: string): boolean => (languageOfPath(path) ?? 'json') !== 'json';

/** The name comes first, as an editor may call MDX markdown. */
export const editorLanguage = (path: string, languageId: string): Language | undefined =>
  sourceLanguage(path) ?? sourceLanguage(`.${languageId}`);

export const holdsFences = (language?: Language): boolean =>
  !!language && LANGUAGES[language].holds === 'fences';
