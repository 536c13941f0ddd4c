// What a text is written in. Every host goes by this table.

interface Row {
  /** A text is one `diagram`, prose with diagrams in `fences`, or stored `graphs`. */
  holds: 'diagram' | 'fences' | 'graphs';
  extensions: readonly string[];
  /** Its names after the opening of a fence. */
  fences?: readonly string[];
}

export type Language = 'markdown' | 'mdx' | 'merfolk' | 'mermaid' | 'json';

export const LANGUAGES: Readonly<Record<Language, Row>> = {
  markdown: { holds: 'fences', extensions: ['md', 'markdown'] },
  mdx: { holds: 'fences', extensions: ['mdx'] },
  merfolk: { holds: 'diagram', extensions: ['merfolk'], fences: ['merfolk', '3d-ast'] },
  mermaid: { holds: 'diagram', extensions: ['mmd', 'mermaid'], fences: ['mermaid'] },
  json: { holds: 'graphs', extensions: ['json'] },
};

const ALL = Object.keys(LANGUAGES) as Language[];

export const FENCE_LANGUAGES = ALL.flatMap((language) => LANGUAGES[language].fences ?? []);

/** For a message. */
export const SOURCE_EXTENSIONS = ALL.filter((language) => LANGUAGES[language].holds !== 'graphs')
  .map((language) => `.${LANGUAGES[language].extensions[0]}`)
  .join(', ');

/** A glob for the files that people write. */
export const ALL_SOURCES = `**/*.{${ALL.flatMap((language) => (LANGUAGES[language].holds === 'graphs' ? [] : LANGUAGES[language].extensions)).join()}}`;

export function languageOfPath(path = ''): Language | undefined {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
  return ALL.find((language) => LANGUAGES[language].extensions.includes(extension));
}

/** Of a file that people write, which leaves JSON out. */
export function sourceLanguage(path: string): Language | undefined {
  const language = languageOfPath(path);
  return language && LANGUAGES[language].holds !== 'graphs' ? language : undefined;
}

/** The name comes first, as an editor may call MDX markdown. */
export const editorLanguage = (path: string, languageId: string): Language | undefined =>
  sourceLanguage(path) ?? sourceLanguage(`.${languageId}`);

export const holdsFences = (language?: Language): boolean =>
  !!language && LANGUAGES[language].holds === 'fences';

export const JSON_START = /^\s*\{\s*"/;
const OUR_FENCE = new RegExp(
  String.raw`^(?:[ \t>*+-]|\d+\.){0,40}(?:${'`'}{3,9}|~{3,9}|:{3,9}(?=[ {]*m))[ \t{.]*(?:${FENCE_LANGUAGES.join('|')})(?![\w-])`,
  'im',
);
const OTHER_MARKDOWN = /^(?:[ \t>*+-]|\d+\.){0,40}(?:```|~~~[^\S\n]*[\w~]*$)|^#{1,6} /m;

/** `named` is what its path or its editor says. A diagram is often saved with the fence that it was copied in. */
export function languageOf(text: string, named?: Language): Language {
  if (named) return LANGUAGES[named].holds === 'diagram' && OUR_FENCE.test(text) ? 'markdown' : named;
  if (JSON_START.test(text)) return 'json';
  return OUR_FENCE.test(text) || OTHER_MARKDOWN.test(text) ? 'markdown' : 'merfolk';
}
