import { CAMERA_RANGES, CAMERA_WORDS } from '../../grammar/camera';
import { uncomment } from '../../grammar/commented';
import { splitMerfolk, type Role, type Stretch } from '../../grammar/merfolk/lexemes';
import { maybeQuoted, QUOTES } from '../../grammar/merfolk/scan';
import { REACHES } from '../../grammar/selectors';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import { iconsAfter } from './icon-names';
import { importsAfter } from './import-paths';
import { KnownNames } from './known-names';
import { occurrencesOf } from './navigate';
import type { Passage } from './passage';
import * as s from './suggestions';
import { touches, type Range } from './text';

/** The range is what has been typed so far, which a suggestion replaces. */
export interface Completion extends Range {
  suggestions: s.Suggestion[];
}

type Offer = Omit<Completion, 'end'>;

/** Stands for what the user will type next, so that the lexer says what that would be. */
const PROBE = 'x';
const SELECTING = ['show', 'hide', 'close', 'forbid', 'style'];
const OPEN_BRACKET = /^([[({<~]{1,2} *)\p{L}*$/u;

/** The statement that the cursor is in, up to the probe. */
function statementBefore(diagram: DiagramText, text: string): Stretch | undefined {
  let last: Stretch | undefined;
  splitMerfolk(text, diagram.limits, (stretch) => (last = stretch));
  return last?.lexemes.at(-1)?.end === text.length ? last : undefined;
}

/** Properties after a node's brackets or its container are that node's; others are the connections'. */
function ownerOfBlock(roles: Role[], words: string[]): 'node' | 'connection' {
  const block = roles.lastIndexOf('blockOpen');
  if (roles[0] === 'keyword') return words[0] === 'relstyle' ? 'connection' : 'node';
  return roles[block - 1] === 'close' || words[block - 2] === 'in' || !roles.includes('arrow')
    ? 'node'
    : 'connection';
}

const keywords = (...words: string[]): s.Suggestion[] => s.plain('keyword', words, ' ');

/** After `show`, `hide`, `close`, `forbid` or `style`. The last of the words is being typed. */
function inSelectors(known: KnownNames, roles: Role[], words: string[]): s.Suggestion[] {
  const [keyword, form] = words;
  const [role, before, wordBefore] = [roles.at(-1), roles.at(-2), words.at(-2)];
  if (role === 'tag') return known.values('tags', '#');
  if (role === 'path' || (role === 'unclosed' && wordBefore === 'flow')) return known.paths('declaration');
  if (before === 'equals') return known.values(maybeQuoted(words[words.length - 3]));
  if (role !== 'id' && (role !== 'unclosed' || before === 'colon')) return [];
  if (keyword === 'forbid' && roles.length === 2) return keywords('link', 'path', 'cycles');
  if (before === 'keyword' && wordBefore === 'as') return s.plain('keyword', ['sequence']);
  if (form === 'cycles' && roles.length === 3) return keywords('in', 'unless');
  const names = [...known.nodes(true), ...s.plain('type', s.TYPE_WORDS)];
  if (before === 'keyword' && REACHES.some((reach) => reach === wordBefore))
    return [...names, ...known.values('tags', '#')];
  if (before === 'keyword' || before === 'separator' || before === 'arrow')
    return [...names, ...keywords(...REACHES, 'flow'), ...known.values('tags', '#'), ...known.keys('=')];
  if (keyword === 'style') return names;
  if (keyword === 'show')
    return before === 'path' && roles.length === 4 ? s.plain('keyword', ['as sequence']) : [];
  const takesUnless = form === 'cycles' || (form === 'path' && roles.includes('arrow'));
  return keyword === 'forbid' && takesUnless && !words.includes('unless') ? keywords('unless') : [];
}

/** Between the braces of properties. */
function inBlock(known: KnownNames, roles: Role[], words: string[], isStep: boolean): s.Suggestion[] {
  const isInList = roles.lastIndexOf('listOpen') > roles.lastIndexOf('listClose');
  const owner = ownerOfBlock(roles, words);
  if (isInList || roles.at(-2) === 'colon') {
    const key = maybeQuoted(words[roles.lastIndexOf('key')] ?? '');
    return [...(isInList ? [] : s.valuesOf(key)), ...(owner === 'node' ? known.values(key) : [])];
  }
  const keyword = roles[0] === 'keyword' ? words[0] : undefined;
  if (roles.at(-1) !== 'value' || keyword === 'flowpath') return [];
  if (isStep) return [s.NOTE];
  const legend = keyword?.endsWith('style') ? [s.LEGEND] : [];
  return [...s.propertiesOf(owner), ...legend, ...(owner === 'node' ? known.keys(': ') : [])];
}

/** `text` ends with the probe. */
function offerInMerfolk(diagram: DiagramText, text: string): Offer | undefined {
  const { lexemes, isAmongSteps = false } = statementBefore(diagram, text) ?? {};
  if (!lexemes) return undefined;
  const roles = lexemes.map(({ role }) => role);
  const words = lexemes.map(({ start, end }) => text.slice(start, end));
  const { role, start } = lexemes[lexemes.length - 1];
  const word = text.slice(start);
  const known = new KnownNames(diagram, word.slice(0, -PROBE.length));
  const [before, keyword] = [roles.at(-2), roles[0] === 'keyword' ? words[0] : ''];
  const offer = (suggestions: s.Suggestion[], skipped = 0): Offer => ({
    start: start + skipped,
    suggestions,
  });

  if (roles.lastIndexOf('blockOpen') > roles.lastIndexOf('blockClose'))
    return offer(inBlock(known, roles, words, isAmongSteps));
  if (before === 'colon' && roles[0] === 'header') return offer(s.valuesOf(words[0]));
  if (SELECTING.includes(keyword)) return offer(inSelectors(known, roles, words));
  if (keyword === 'color') return roles.length === 3 ? offer(known.keys()) : undefined;
  if (words.length <= 2 && /^color\s+\w+$/.test(words.join(' ')))
    return { start: text.search(/\w+$/), suggestions: keywords('by') };
  if (role === 'face') {
    const owner = maybeQuoted(words[roles.lastIndexOf('id')] ?? '');
    return offer(s.facesOf(diagram.model.getNode(owner)?.geometry), 1);
  }
  if (role === 'tag') return offer(known.paths('tag'), 1);
  if (role === 'keyword' && keyword === 'align') return offer(s.valuesOf('align'));
  if (role === 'type') return offer(s.CONNECTION_TYPES);
  const bracket = role === 'unclosed' && words.at(-2) !== 'in' ? OPEN_BRACKET.exec(word) : null;
  if (bracket) return offer(s.plain('type', s.NODE_WORDS, ': '), bracket[1].length);
  const isOpenString = role === 'unclosed' && QUOTES.includes(word[0]) && before !== 'colon';
  if (keyword === 'flowpath' && roles.length === 2) return offer(known.paths('declaration'));
  if ((role !== 'id' && !isOpenString) || ['graph3d', 'ast3d', 'import'].includes(keyword)) return undefined;
  if (before === 'close' || before === 'blockClose') return offer(keywords('in'));
  return offer(known.nodes(true).concat(before === undefined && !isAmongSteps ? s.KEYWORDS : []));
}

const lineBefore = ({ text, lines }: DiagramText, at: number): string =>
  text.slice(lines.start(lines.lineAt(at)), at);

/** In a `camera:` header: a node after `at`, nothing where a number is due, and otherwise its words. */
function cameraAfter(diagram: DiagramText, line: string): [string, s.Suggestion[]] | undefined {
  const value = (diagram.isMerfolk ? /^\s*camera\s*:([^;%]*)$/ : /^\s*%%\s*camera:(.*)$/).exec(line)?.[1];
  if (value === undefined) return undefined;
  const [typed, before = ''] = value.split(/\s+/).reverse();
  if (before === 'at') return [typed, new KnownNames(diagram, typed).nodes(true)];
  return [typed, Object.hasOwn(CAMERA_RANGES, before) ? [] : keywords(...CAMERA_WORDS)];
}

/** What the line alone tells: an icon's name, an import's path, or a part of a camera. */
function offerByLine(diagram: DiagramText, at: number): Offer | undefined {
  const line = lineBefore(diagram, at);
  const found =
    cameraAfter(diagram, line) ?? importsAfter(diagram, line) ?? iconsAfter(line, diagram.isMerfolk);
  return found && { start: at - found[0].length, suggestions: found[1] };
}

/** Behind `%%`. Most such lines are remarks, so a keyword is offered only to one that starts like it. */
function offerInComment(diagram: DiagramText, at: number, line: string): Offer | undefined {
  const text = diagram.text.slice(0, at) + PROBE;
  const merfolk = uncomment(text)?.merfolk;
  if (merfolk?.endsWith(PROBE)) return offerInMerfolk(diagram, merfolk);
  const inner = line.replace(/^\s*%%\s*/, '');
  // Only what follows would show that it is no remark.
  if (/^(?:style\s|align\s+\w*$)/.test(inner))
    return offerInMerfolk(diagram, (inner + PROBE).padStart(text.length));
  const begun = s.SHARED_KEYWORDS.filter((keyword) => inner !== '' && keyword.startsWith(inner));
  return { start: at - inner.length, suggestions: keywords(...begun) };
}

/** Ids alone, and not inside a label. */
function offerInMermaid(diagram: DiagramText, at: number): Offer | undefined {
  const line = lineBefore(diagram, at);
  if (/^\s*%%/.test(line)) return offerInComment(diagram, at, line);
  if (/[[({"|:]|%%/.test(line.replace(/"[^"]*"|\|[^|]*\||\[[^[\]]*\]+|\([^()]*\)+|\{[^{}]*\}+/g, '')))
    return undefined;
  let start = at;
  while (/[\p{L}\p{N}_]/u.test(diagram.text.charAt(start - 1))) start--;
  return { start, suggestions: new KnownNames(diagram, diagram.text.slice(start, at)).nodes(false) };
}

export function complete(document: Document, offset: number): Completion | undefined {
  const diagram = document.diagramAt(offset);
  if (!diagram || diagram.isPastLimit || diagram.source) return undefined;
  const at = diagram.toInner(offset);
  const offer =
    offerByLine(diagram, at) ??
    (diagram.isMerfolk
      ? offerInMerfolk(diagram, diagram.text.slice(0, at) + PROBE)
      : offerInMermaid(diagram, at));
  if (!offer) return undefined;
  // A half-typed name is already a node or a flow path, but only of its own making.
  const typed = diagram.occurrences.find((each) => touches(each, at));
  const isElsewhere = (part: Passage): boolean =>
    part !== diagram && !!typed && part.mentionsOf(typed).length > 0;
  const isNew =
    typed &&
    occurrencesOf(diagram, typed).length === 1 &&
    !document.project.modelOf(diagram).parts.some(isElsewhere);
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
