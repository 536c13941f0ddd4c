import type { Role } from '../../grammar/merfolk/lexemes';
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
  text: 'string',
  value: 'string',
  comment: 'comment',
};

function merfolkColors(diagram: DiagramText): Colored[] {
  const colored: Colored[] = [];
  diagram.split(({ lexemes }) => {
    for (const { role, start, end } of lexemes) {
      const isLiteral =
        role === 'value' && /^(?:[-+]?[\d.]+|true|false)$/.test(diagram.text.slice(start, end));
      const kind = isLiteral ? 'number' : KINDS[role];
      if (kind) colored.push({ kind, start, end });
    }
  });
  return colored;
}

/** What every kind of Mermaid diagram has: ids, and lines of comment. */
function mermaidColors({ occurrences, text }: DiagramText): Colored[] {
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
    end: index + line.length,
  }));
  let reached = 0;
  return [...comments, ...named]
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => start >= reached && (reached = end) > 0);
}

/** In order. None overlaps another or spans lines. */
export function colors(document: Document): Colored[] {
  return document.diagrams.flatMap((diagram) =>
    (diagram.isMerfolk ? merfolkColors(diagram) : mermaidColors(diagram)).map((each) => ({
      kind: each.kind,
      ...diagram.toDocument(each),
    })),
  );
}
