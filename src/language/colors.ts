import { uncomment } from '../../grammar/commented';
import { splitMerfolk, type Lexeme, type Role } from '../../grammar/merfolk/lexemes';
import { maybeQuoted } from '../../grammar/merfolk/scan';
import { typeOfWord } from '../../grammar/vocabulary';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import type { Range } from './text';

/** Editors' own names for them, so that every theme has a colour for each. */
export const COLOR_KINDS = [
  'keyword',
  'variable',
  'function',
  'type',
  'enumMember',
  'property',
  'operator',
  'string',
  'number',
  'comment',
] as const;

export interface Colored extends Range {
  kind: (typeof COLOR_KINDS)[number];
}

const KINDS: Partial<Record<Role, Colored['kind']>> = {
  keyword: 'keyword',
  header: 'keyword',
  id: 'variable',
  path: 'function',
  tag: 'function',
  type: 'type',
  face: 'enumMember',
  key: 'property',
  arrow: 'operator',
  and: 'operator',
  equals: 'operator',
  text: 'string',
  value: 'string',
  comment: 'comment',
};

const paint = (text: string, lexemes: readonly Lexeme[]): Colored[] =>
  lexemes.flatMap(({ role, start, end }) => {
    const isLiteral = role === 'value' && /^(?:[-+]?[\d.]+|true|false)$/.test(text.slice(start, end));
    const kind = isLiteral ? 'number' : KINDS[role];
    return kind ? { kind, start, end } : [];
  });

function merfolkColors(diagram: DiagramText): Colored[] {
  const colored: Colored[][] = [];
  diagram.split(({ lexemes }) => colored.push(paint(diagram.text, lexemes)));
  return colored.flat();
}

/** Merfolk's statements behind `%%`. One that names what the model lacks may be a remark, and looks like one. */
function commentedColors({ text, model, limits, lines, isPastLimit }: DiagramText): Colored[] {
  const found = isPastLimit ? undefined : uncomment(text);
  if (!found) return [];
  const isKnown = ({ role, start, end }: Lexeme): boolean => {
    const word = maybeQuoted(text.slice(start, end));
    return role !== 'id' || model.nodes.has(word) || typeOfWord(word) !== undefined;
  };
  const colored: Colored[][] = [];
  splitMerfolk(found.merfolk, limits, ({ kind, lexemes }) => {
    const isMeant = kind === 'sound' && lexemes[0].role === 'keyword' && lexemes.every(isKnown);
    if (isMeant || found.sure.has(lines.lineAt(lexemes[0].start))) colored.push(paint(text, lexemes));
  });
  return colored.flat();
}

/** What every kind of Mermaid diagram has: ids, and lines of comment. */
function mermaidColors(diagram: DiagramText): Colored[] {
  const { occurrences, text, lines } = diagram;
  const commented = commentedColors(diagram);
  const withStatements = new Set(commented.map(({ start }) => lines.lineAt(start)));
  const named = occurrences
    .filter(({ form, name }) => form === 'word' && !name.includes('\n'))
    .map(({ kind, start, end }): Colored => ({
      kind: kind === 'node' ? 'variable' : 'function',
      start,
      end,
    }));
  const comments = Array.from(text.matchAll(/^([ \t]*)%%.*/gm), ({ 0: line, 1: indent, index }): Colored => ({
    kind: 'comment',
    start: index + indent.length,
    end: index + (withStatements.has(lines.lineAt(index)) ? indent.length + 2 : line.length),
  }));
  let reached = 0;
  return [...comments, ...commented, ...named]
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => start >= reached && (reached = end) > 0);
}

/** Enough to tell keys, texts and comments apart. A group's name is its colour, and none spans lines. */
const DOT_WORDS =
  /(?<comment>\/\/.*|^#.*|\/\*.*?(?:\*\/|$))|(?<string>"(?:[^"\\\n]|\\.){0,9999}"?)|(?<operator>-[->])|\b(?:(?<keyword>strict|(?:sub|di)?graph|node|edge)\b|(?<property>\w+)(?=[ \t]*=))/gim;
const YAML_WORDS =
  /(?<comment>(?<!\S)#.*)|(?<string>(?<![^\s[{,])(?:"[^"\n]*"?|'[^'\n]*'?))|(?<property>(?<![^\s{,])[\w./-]+(?=:(?:\s|$)))|(?<operator>^---)/gm;

const sourceColors = ({ text, source }: DiagramText): Colored[] =>
  Array.from(text.matchAll(source === 'dot' ? DOT_WORDS : YAML_WORDS), ({ 0: word, index, groups }) => ({
    kind: COLOR_KINDS.find((kind) => groups?.[kind] !== undefined)!,
    start: index,
    end: index + word.length,
  }));

/** In order. None overlaps another or spans lines. */
export function colors(document: Document): Colored[] {
  return document.diagrams.flatMap((diagram) =>
    (diagram.source ? sourceColors : diagram.isMerfolk ? merfolkColors : mermaidColors)(diagram).map(
      (each) => ({
        kind: each.kind,
        ...diagram.toDocument(each),
      }),
    ),
  );
}
