// An imported file's diagrams, parsed once however many diagrams import them.
import type { Span } from '../../../grammar/diagnostic';
import { otherMermaidKind } from '../../../grammar/dialect';
import { splitGraphs } from '../../../grammar/dot/split';
import { isOtherKind } from '../../../grammar/kinds';
import { DiagramError, LimitMeter } from '../../../grammar/limits';
import type { SourceFiles } from '../../../grammar/sources';
import type { Config } from '../../compiler/config';
import type { Unit } from '../../compiler/parse';
import { Source } from '../../compiler/source';
import { once } from '../../text/memoize';
import { languageOf } from '../language-of';
import { holdsFences, isSource, languageOfFence, type Language } from '../languages';
import { locateIn } from '../locate';
import { isDiagram, readFences, type Fence } from '../markdown/fences';
import { readText } from '../read-text';
import { recording, type Recording } from './recording';

export interface ImportedFile {
  /** What diagnostics call it. A file has the same name however it is reached. */
  name: string;
  text: string;
}

/** One diagram of an imported file. */
export interface Piece {
  file: ImportedFile;
  content: string;
  language: Language;
  /** The line before its first. */
  lineStart: number;
  /** From a place in `content` to the file. */
  locate: (span: Span) => Span;
  title: () => string | undefined;
  /** Each span in it has the file's name, and its place in that file. */
  unit: () => Unit;
}

/** Gives each span under `root` its place in the file. */
function stamp(root: object, locate: (span: Span) => Span): void {
  const stack = [root] as Record<string, unknown>[];
  for (let item; (item = stack.pop());) {
    for (const key in item) {
      const value = item[key];
      if (typeof value !== 'object' || value === null) continue;
      // The arrows of a chain share their properties, which are thus met twice.
      if (key === 'span') item.span = (value as Span).file === undefined ? locate(value as Span) : value;
      else if (value instanceof Map) for (const each of value.values()) stack.push(each as never);
      else stack.push(value as never);
    }
  }
}

function parsePiece(parse: () => Unit, locate: (span: Span) => Span): Unit {
  let unit: Unit;
  try {
    unit = parse();
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    unit = { dialect: 'merfolk', statements: [], diagnostics: error.diagnostics, notes: [] };
  }
  stamp(unit, locate);
  const located = <Found extends Span>(each: Found): Found =>
    each.file === undefined ? { ...each, ...locate(each) } : each;
  unit.diagnostics = unit.diagnostics.map(located);
  unit.notes = unit.notes.map(located);
  return unit;
}

function readPieces(file: ImportedFile, named: Language, config: Config, read: SourceFiles['read']): Piece[] {
  const source = new Source(file.text, config.limits);
  const language = languageOf(file.text, file.name, named);
  const pieceOf = (fence: Partial<Fence> & Pick<Fence, 'content' | 'lineStart'>): Piece => {
    const inFile = locateIn(source, fence);
    const own = languageOfFence(fence.language ?? '') ?? language;
    const parse = (): Unit =>
      readText(fence.content, own, new LimitMeter(config.limits), { name: file.name, read });
    const unit = once(() => parsePiece(parse, (span) => ({ ...inFile(span), file: file.name })));
    const header = (): string | undefined =>
      unit()
        .statements.flatMap((each) => (each.kind === 'header' && each.key === 'title' ? each.value : []))
        .at(-1);
    const title = (): string | undefined => fence.options?.get('title') || header() || fence.heading;
    const { content, lineStart } = fence;
    return { file, content, language: own, lineStart, locate: inFile, title, unit };
  };
  if (language === 'dot') return splitGraphs(source.text).map(pieceOf);
  if (isSource(language)) {
    const piece = pieceOf({ content: source.text, lineStart: 0 });
    // It may read further files, which only this importer's reader can give.
    piece.unit();
    return [piece];
  }
  if (!holdsFences(language)) {
    if (otherMermaidKind(source.text) && !isOtherKind(source.text)) return [];
    return [pieceOf({ content: source.text, lineStart: 0 })];
  }
  return readFences(source.text, { isMdx: language === 'mdx' })
    .fences.filter((each) => isDiagram(each.language, each.content, 'all', config.parser.sources))
    .map(pieceOf);
}

/** In characters. Parsed, a text takes some forty times its size, so this bounds what a server keeps at about 150 MB. */
const MOST_KEPT = 2 ** 22;

const known = new Map<string, { text: string; settings: string; pieces: Piece[]; reads: Recording }>();
let kept = 0;

/** It keeps the latest text of each file, and forgets first the files that were not asked for lately. */
export function piecesOf(
  file: ImportedFile,
  language: Language,
  config: Config,
  read?: SourceFiles['read'],
): Piece[] {
  const { name, text } = file;
  const settings = JSON.stringify([
    language,
    config.limits,
    holdsFences(language) && config.parser.sources,
    !!read,
  ]);
  const last = known.get(name);
  const isSame = last?.text === text && last.settings === settings && last.reads.isFresh(read);
  const reads = recording(read);
  const entry = isSame
    ? last
    : { text, settings, reads, pieces: readPieces(file, language, config, reads.read) };
  known.delete(name);
  kept -= last?.text.length ?? 0;
  for (const [oldest, { text: its }] of known) {
    if (kept <= MOST_KEPT) break;
    known.delete(oldest);
    kept -= its.length;
  }
  known.set(name, entry);
  kept += text.length;
  return entry.pieces;
}
