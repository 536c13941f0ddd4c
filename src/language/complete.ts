import { splitMerfolk, type Lexeme, type Role } from '../../grammar/merfolk/lexemes';
import { maybeQuoted, QUOTES } from '../../grammar/merfolk/scan';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import { iconsAfter } from './icon-names';
import { occurrencesOf } from './navigate';
import * as s from './suggestions';
import { touches, type Range } from './text';

/** The range is what has been typed so far, which a suggestion replaces. */
export interface Completion extends Range {
  suggestions: s.Suggestion[];
}

type Offer = Omit<Completion, 'end'>;

/** Stands for what the user will type next, so that the lexer says what that would be. */
const PROBE = 'x';
const OPEN_BRACKET = /^([[({<~]{1,2} *)\p{L}*$/u;

/** The lexemes of the statement that the cursor is in, up to the probe. */
function lexemesBefore(diagram: DiagramText, text: string): Lexeme[] {
  let last: Lexeme[] = [];
  splitMerfolk(text, diagram.document.config.limits, ({ lexemes }) => (last = lexemes));
  return last.at(-1)?.end === text.length ? last : [];
}

/** Properties after a node's brackets or its container are that node's; others are the connections'. */
function ownerOfBlock(roles: Role[], words: string[]): 'node' | 'connection' {
  const block = roles.lastIndexOf('blockOpen');
  if (roles[0] === 'keyword') return words[0] === 'relstyle' ? 'connection' : 'node';
  return roles[block - 1] === 'close' || words[block - 2] === 'in' || !roles.includes('arrow')
    ? 'node'
    : 'connection';
}

function offerInMerfolk(diagram: DiagramText, at: number): Offer | undefined {
  const { graph } = diagram;
  const text = diagram.text.slice(0, at) + PROBE;
  const lexemes = lexemesBefore(diagram, text);
  if (lexemes.length === 0) return undefined;
  const roles = lexemes.map(({ role }) => role);
  const words = lexemes.map(({ start, end }) => text.slice(start, end));
  const { role, start } = lexemes[lexemes.length - 1];
  const word = text.slice(start);
  const [before, keyword] = [roles.at(-2), roles[0] === 'keyword' ? words[0] : undefined];
  const offer = (suggestions: s.Suggestion[], skipped = 0): Offer => ({
    start: start + skipped,
    suggestions,
  });
  const isInBlock = roles.lastIndexOf('blockOpen') > roles.lastIndexOf('blockClose');

  if (before === 'colon' && (isInBlock || roles[0] === 'header'))
    return offer(s.valuesOf(words[words.length - 3]));
  if (isInBlock) {
    const isKey = role === 'value' && roles.lastIndexOf('listOpen') <= roles.lastIndexOf('listClose');
    return isKey && keyword !== 'flowpath' ? offer(s.propertiesOf(ownerOfBlock(roles, words))) : undefined;
  }
  if (role === 'face') {
    const owner = maybeQuoted(words[roles.lastIndexOf('id')] ?? '');
    return offer(s.facesOf(graph.getNode(owner)?.geometry), 1);
  }
  if (role === 'tag') return offer(s.pathsOf(graph, 'tag'), 1);
  if (role === 'keyword' && keyword === 'align') return offer(s.valuesOf('align'));
  if (role === 'type') return offer(s.CONNECTION_TYPES);
  const bracket = role === 'unclosed' && words.at(-2) !== 'in' ? OPEN_BRACKET.exec(word) : null;
  if (bracket) return offer(s.plain('type', s.NODE_WORDS, ': '), bracket[1].length);
  const isOpenString = role === 'unclosed' && QUOTES.includes(word[0]) && before !== 'colon';
  if (keyword === 'flowpath' && roles.length === 2) return offer(s.pathsOf(graph, 'declaration'));
  if (role !== 'id' && !isOpenString) return undefined;
  if (before === 'close' || before === 'blockClose') return offer(s.plain('keyword', ['in'], ' '));
  const others = before === undefined ? s.KEYWORDS : keyword === 'style' ? s.plain('type', s.TYPE_WORDS) : [];
  return keyword === 'graph3d' || keyword === 'ast3d'
    ? undefined
    : offer(s.nodesOf(graph, true).concat(others));
}

const lineBefore = ({ text, lines }: DiagramText, at: number): string =>
  text.slice(lines.start(lines.lineAt(at)), at);

function offerIcons(diagram: DiagramText, at: number): Offer | undefined {
  const found = iconsAfter(lineBefore(diagram, at), diagram.isMerfolk);
  return found && { start: at - found[0].length, suggestions: found[1] };
}

/** Ids alone, and not inside a label or a comment. */
function offerInMermaid(diagram: DiagramText, at: number): Offer | undefined {
  const line = lineBefore(diagram, at);
  if (/[[({"|:]|%%/.test(line.replace(/"[^"]*"|\|[^|]*\||\[[^[\]]*\]+|\([^()]*\)+|\{[^{}]*\}+/g, '')))
    return undefined;
  let start = at;
  while (/[\p{L}\p{N}_]/u.test(diagram.text.charAt(start - 1))) start--;
  return { start, suggestions: s.nodesOf(diagram.graph, false) };
}

export function complete(document: Document, offset: number): Completion | undefined {
  const diagram = document.diagramAt(offset);
  if (!diagram || diagram.isPastLimit) return undefined;
  const at = diagram.toInner(offset);
  const offer = offerIcons(diagram, at) ?? (diagram.isMerfolk ? offerInMerfolk : offerInMermaid)(diagram, at);
  if (!offer) return undefined;
  // A half-typed name is already a node or a flow path, but only of its own making.
  const typed = diagram.occurrences.find((each) => touches(each, at));
  const isNew = typed && occurrencesOf(diagram, typed).length === 1;
  const suggestions = offer.suggestions.filter(
    ({ kind, label }) => !(isNew && kind === typed.kind && label === typed.name),
  );
  const { start } = diagram.toDocument({ start: offer.start, end: at });
  // An editor closes a quote as it is opened, and the suggestion brings its own.
  const closesQuote = diagram.text[offer.start] === '"' && offer.start < at && document.text[offset] === '"';
  return suggestions.length === 0
    ? undefined
    : { start: Math.min(start, offset), end: offset + (closesQuote ? 1 : 0), suggestions };
}
