// Follows a diagram's imports, and puts what they give in their places.
import type { Import } from '../../../grammar/ast';
import { Diagnostics, quote, type Span } from '../../../grammar/diagnostic';
import { didYouMean } from '../../../grammar/nearest';
import type { Config } from '../../compiler/config';
import type { Linked, Unit } from '../../compiler/parse';
import { messageOf } from '../../model/message-of';
import { cached } from '../../text/memoize';
import { baseName, isAbsolute, pathBeside } from '../../text/paths';
import {
  holdsFences,
  IMPORTABLE_EXTENSIONS,
  isAskedFor,
  languageOfPath,
  LANGUAGES,
  type Language,
} from '../languages';
import { unreadOfPath, WHAT_IS_READ } from '../unread';
import { nameBeside } from './readers';
import { rebased } from './rebase';
import { piecesOf, type ImportedFile, type Piece } from './units';

/**
 * Gives the file that `path` names in the file called `from`: the document's `path`, or a name that it gave before.
 * It throws an error that says why it cannot.
 */
export type ImportReader = (path: string, from: string | undefined) => ImportedFile;

/** The diagram that is being compiled. */
export interface Importer {
  read?: ImportReader;
  path?: string;
  /** Of its own text. */
  language?: Language;
  /** All of its document, if the host gave that: an editor's is newer than the file. */
  text?: string;
}

/** A diagram that was imported, and the importer's own `import` that led to it. */
export interface Imported {
  piece: Piece;
  via: Span;
}

/** Far past any model's layers. It ends a chain that links between folders make endless. */
export const LONGEST_CHAIN = 64;

const FOLDER_HINT = '. For a folder of manifests, import a kustomization.yaml that lists them as "resources"';

/** A title may hold anything, and a folder's name a #. */
export function splitImport(text: string): { path: string; title?: string } {
  const [, path = '', title] = /^(?:(.*?\.\w+)?#(.*)|.*)$/s.exec(text) as (string | undefined)[];
  return { path: title === undefined ? text : path, title };
}

class Linker {
  readonly runs: Linked['runs'] = [];
  readonly imported: Imported[] = [];
  readonly diagnostics = new Diagnostics();
  private readonly done = new Set<Piece>();
  private readonly files = new Map<string, Piece[]>();
  private readonly importer: Importer;
  private readonly config: Config;

  constructor(importer: Importer, config: Config) {
    this.importer = importer;
    this.config = config;
  }

  /** `chain` ends with the diagram that `unit` is, and `path` leads to its file from the importer's. */
  add(unit: Unit, chain: readonly Link[], path: string, via?: Span): void {
    const statements = via ? rebased(unit, path) : unit.statements;
    let start = 0;
    const runTo = (end: number): unknown =>
      this.runs.push({ unit, statements: statements.slice(start, end) });
    statements.forEach((statement, at) => {
      if (statement.kind !== 'import') return;
      runTo(at);
      start = at + 1;
      this.follow(statement, chain, path, via ?? statement.span);
    });
    runTo(statements.length);
  }

  private follow({ path: { text, span } }: Import, chain: readonly Link[], from: string, via: Span): void {
    const refuse = (cause: string, hint?: string): void =>
      this.diagnostics.report('import', span, `${quote(text)} cannot be imported: ${cause}`, hint);
    const { path: written, title } = splitImport(text);
    const found = this.find(written, title, chain[chain.length - 1].name);
    if (!Array.isArray(found)) return refuse(found.cause, found.hint);
    for (const piece of found) {
      const { content, file } = piece;
      const again = chain.findIndex((link) => link.name === file.name && link.content === content);
      const names = [...chain.slice(again), file].map(({ name }) => name);
      if (again >= 0)
        return refuse(
          `it would import itself, by ${names.join(' → ')}`,
          'Move what they share to a file that each imports',
        );
      // A diagram counts once, however many imports reach it.
      if (this.done.has(piece)) continue;
      if (chain.length > LONGEST_CHAIN)
        return refuse(`a chain of imports may be ${LONGEST_CHAIN} files long`);
      this.done.add(piece);
      this.imported.push({ piece, via });
      const next = written === '' ? from : pathBeside(from, written);
      this.add(piece.unit(), [...chain, { name: file.name, content }], next, via);
    }
  }

  private find(path: string, title: string | undefined, from: string | undefined): Piece[] | Refusal {
    const pieces = this.read(path, from);
    if (!Array.isArray(pieces)) return pieces;
    const { sources } = this.config.parser;
    const mayLackDot = holdsFences(languageOfPath(path)) && !isAskedFor('dot', sources);
    const hint = mayLackDot ? 'DOT fences count only with --sources dot, or the option sources' : undefined;
    if (title === undefined) return pieces.length > 0 ? pieces : { cause: 'it holds no diagram', hint };
    const piece = pieces.find((each) => each.title() === title);
    if (piece) return [piece];
    const titles = pieces.flatMap((each) => each.title() ?? []);
    const known = titles.length > 0 ? `It has ${titles.slice(0, 5).map(quote).join(', ')}` : undefined;
    return {
      cause: `no diagram there has the title ${quote(title)}`,
      hint: didYouMean(title, titles) ?? known,
    };
  }

  /** An empty path is the file that it stands in. */
  private read(path: string, from: string | undefined): Piece[] | Refusal {
    const { read, path: own, text } = this.importer;
    const isOwn = path === '' && from === (own ?? OWN_NAME) && text !== undefined;
    const named = path || baseName(from ?? '');
    const language = isOwn ? (languageOfPath(own) ?? 'markdown') : languageOfPath(named);
    if (isAbsolute(path)) return { cause: 'the path must be relative to this file' };
    const unread = unreadOfPath(named);
    if (unread && !language) return { cause: `it is ${unread}, which is not read`, hint: WHAT_IS_READ };
    if (!language)
      return {
        cause: 'its name tells no language',
        hint: `Name a file that ends in one of ${IMPORTABLE_EXTENSIONS}${baseName(named).includes('.') ? '' : FOLDER_HINT}`,
      };
    if (LANGUAGES[language].holds === 'graphs')
      return { cause: 'it is a stored graph', hint: 'Turn it into text first: merfolk build -f merfolk' };
    if (!isOwn && !read)
      return {
        cause: 'there is no loader for files here',
        hint: 'Pass one, as in generate(text, {path, load})',
      };
    try {
      let file = isOwn ? { name: own ?? OWN_NAME, text } : read!(named, from === OWN_NAME ? undefined : from);
      if (own !== undefined && nameBeside(file.name, baseName(file.name)) === nameBeside(own, baseName(own)))
        file = { name: own, text: text ?? file.text };
      return cached(this.files, file.name, () => piecesOf(file, language, this.config, read));
    } catch (error) {
      return {
        cause: messageOf(error).replace(/^(?:Line \d+, column \d+: )?(There|It|This)\b/, (_, word: string) =>
          word.toLowerCase(),
        ),
      };
    }
  }
}

interface Link {
  name: string;
  content: string;
}

interface Refusal {
  cause: string;
  hint?: string;
}

/** For a document without a `path`. */
export const OWN_NAME = '<text>';

/** `content` is the text of `own`. */
export function link(
  own: Unit,
  content: string,
  importer: Importer,
  config: Config,
): Linked & { imported: Imported[] } {
  const linker = new Linker(importer, config);
  linker.add(own, [{ name: importer.path ?? OWN_NAME, content }], '');
  return { own, runs: linker.runs, imported: linker.imported, diagnostics: linker.diagnostics.list() };
}
