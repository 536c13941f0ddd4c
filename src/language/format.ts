import { readFrontMatter } from '../../grammar/front-matter';
import type { Lexeme } from '../../grammar/merfolk/lexemes';
import { hasSecrets, holdsFences, LANGUAGES, type Language } from '../document/languages';
import { unreadLanguage } from '../document/unread';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import { depthChange, INDENT, spaceBefore } from './spacing';
import type { Edit } from './text';

/** A line of Merfolk. */
interface Row {
  diagram: DiagramText;
  lexemes: Lexeme[];
  depth: number;
  /** Front matter, or part of a statement with an error. */
  isFixed: boolean;
}

/** By their lines in the document. */
type Rows = Map<number, Row>;

function addRows(diagram: DiagramText, rows: Rows): void {
  const { lines, firstLine, lastLine } = diagram;
  const frontMatterEnd = readFrontMatter(diagram.text).end;
  for (let line = firstLine; line <= lastLine; line++) {
    const isFixed = lines.start(line - firstLine + 1) < frontMatterEnd;
    rows.set(line, { diagram, lexemes: [], depth: 0, isFixed });
  }
  const lineOf = ({ start }: Lexeme): number => lines.lineAt(start) + firstLine - 1;
  diagram.split(({ kind, lexemes, isAmongSteps }) => {
    let depth = isAmongSteps ? 1 : 0;
    for (const lexeme of lexemes) {
      const row = rows.get(lineOf(lexeme)) as Row;
      const change = depthChange(lexeme.role);
      if (row.lexemes.push(lexeme) === 1) row.depth = Math.max(0, depth + Math.min(change, 0));
      depth += change;
    }
    if (kind !== 'broken') return;
    const last = lineOf(lexemes[lexemes.length - 1]);
    for (let line = lineOf(lexemes[0]); line <= last; line++) (rows.get(line) as Row).isFixed = true;
  });
}

function readRows(document: Document): Rows {
  const rows: Rows = new Map();
  for (const diagram of document.diagrams)
    if (diagram.isMerfolk && !diagram.isPastLimit) addRows(diagram, rows);
  return rows;
}

/** All that a line says to the parser. */
const reading = (row?: Row): string | undefined =>
  row &&
  [row.isFixed, ...row.lexemes.map(({ role, start, end }) => role + row.diagram.text.slice(start, end))].join(
    '\n',
  );

const withoutBlanks = (text: string): string => text.replace(/[ \t-\r]+/g, '');

/** What reads as a no-break space may be half of a letter, in a file whose encoding was mistaken. So only ASCII's goes. */
const changesOnlyBlanks = (text: string, edit: Edit): boolean =>
  withoutBlanks(text.slice(edit.start, edit.end)) === withoutBlanks(edit.text);

/** Edits of white space alone. What stands between them keeps the user's own bytes. */
function respace(line: number, { diagram, lexemes, depth, isFixed }: Row): Edit[] {
  const { lines, text } = diagram.document;
  const [start, end] = [lines.start(line), lines.end(line)];
  if (isFixed) return [];
  if (lexemes.length === 0) {
    // Emptied, the line would let a CR before it and its own LF become one line end.
    if (text[start - 1] === '\r' && text[end] === '\n') return [];
    return [{ start: start + lines.content(line).trimEnd().length, end, text: '' }].filter(
      (edit) => edit.start < end && changesOnlyBlanks(text, edit),
    );
  }
  const roles = lexemes.map(({ role }) => role);
  const ranges = lexemes.map((lexeme) => diagram.toDocument(lexeme));
  const edits = ranges.map((range, at) => ({
    start: range.end,
    end: ranges.at(at + 1)?.start ?? end,
    text: at + 1 < ranges.length ? spaceBefore(roles, at + 1) : '',
  }));
  const indent = INDENT.repeat(depth);
  if (diagram.text.slice(diagram.lines.start(line - diagram.block.lineStart), lexemes[0].start) !== indent)
    edits.unshift({ start, end: ranges[0].start, text: diagram.margin + indent });
  return edits.filter(
    (edit) =>
      edit.start <= edit.end &&
      text.slice(edit.start, edit.end) !== edit.text &&
      changesOnlyBlanks(text, edit),
  );
}

/** White space can matter, as in `A[ [x] ]`: the result is read again, and a line that reads otherwise is left. */
function safeSpacing(document: Document, rows: Rows): Map<number, Edit[]> {
  const edits = new Map<number, Edit[]>();
  for (const [line, row] of rows) edits.set(line, respace(line, row));
  for (const isRetry of [false, true]) {
    const all = [...edits.values()].flat();
    if (all.length === 0) break;
    const after = readRows(document.edited(all));
    const misread = [...rows.keys()].filter((line) => reading(rows.get(line)) !== reading(after.get(line)));
    if (misread.length === 0) break;
    if (isRetry) return new Map();
    for (const line of misread) edits.delete(line);
  }
  return edits;
}

/** The blank lines at either end of a diagram, and all but the first of a run. */
function spareLines({ lines }: Document, rows: Rows): Set<number> {
  const spare = new Set<number>();
  let run: number[] = [];
  for (const [line, { diagram, lexemes, isFixed }] of rows) {
    const isBlank = lexemes.length === 0 && !isFixed && withoutBlanks(lines.content(line)) === '';
    if (isBlank) run.push(line);
    if (isBlank && line < diagram.lastLine) continue;
    for (const blank of run.slice(isBlank || run[0] === diagram.firstLine ? 0 : 1)) spare.add(blank);
    run = [];
  }
  return spare;
}

/** YAML of no known kind counts as Kubernetes, so neither kind is named. */
export const nameToLeave = (language: Language): string | undefined =>
  hasSecrets(language) ? 'YAML' : LANGUAGES[language].source;

export const leftAs = (other: string): string => `is ${other}, and only Merfolk is formatted`;

/** Why all of a file is left alone, if it is in another tool's language. */
export function whyNotFormatted({ found, text, name, diagnostics }: Document): string | undefined {
  const hasFailed = !holdsFences(found) && diagnostics.some(({ code }) => code === 'syntax');
  const other = nameToLeave(found) ?? (hasFailed ? unreadLanguage(text, name) : undefined);
  return other && leftAs(other);
}

/** Changes only ASCII white space, and only in Merfolk statements without errors. The edits are in order. */
export function format(document: Document): Edit[] {
  if (document.language === 'mermaid' || whyNotFormatted(document)) return [];
  const { lines, text } = document;
  const rows = readRows(document);
  const spacing = safeSpacing(document, rows);
  const spare = spareLines(document, rows);
  const edits = [...rows.keys()].flatMap((line) =>
    spare.has(line)
      ? { start: lines.start(line), end: lines.start(line + 1), text: '' }
      : (spacing.get(line) ?? []),
  );
  const last = rows.get(lines.count);
  if (last && !last.diagram.isFenced && !last.isFixed && last.lexemes.length > 0)
    edits.push({ start: text.length, end: text.length, text: lines.lineEnd(lines.count) });
  return edits.filter((edit) => edit.start < edit.end || edit.text !== '');
}
