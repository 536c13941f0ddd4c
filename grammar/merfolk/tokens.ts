import { createToken, Lexer, type IToken, type ITokenConfig, type TokenType } from 'chevrotain';
import { ANY } from '../any-character';
import { endOfLine } from '../common/scan';
import { scanSelector } from '../selectors';
import type { Lexicon } from '../statement-lexer';
import { looksLikeProperties, readBody } from './body';
import * as scan from './scan';
import { spacedIdEnd } from './spaced-id';

// No word is reserved, and brackets hold free text, so what a character starts depends on the tokens
// before it. A matcher gets those, and returns where its token ends, or -1.
type Matcher = (text: string, start: number, before: IToken[]) => number;

function token(
  name: string,
  starts: Iterable<string | number>,
  match: Matcher | RegExp,
  extra?: Partial<ITokenConfig>,
): TokenType {
  const endOf: Matcher =
    match instanceof RegExp ? (text, start) => scan.patternEnd(match, text, start) : match;
  return createToken({
    name,
    line_breaks: false,
    start_chars_hint: [...starts],
    pattern: (text, start, before) => {
      const end = endOf(text, start, before);
      return end > start ? [text.slice(start, end)] : null;
    },
    ...extra,
  });
}

function typeAt(before: IToken[], back: number): TokenType {
  const type = back > before.length ? End : before[before.length - back].tokenType;
  return type === BlockBreak || type === SelectorsEnd ? End : type;
}

const follows = (before: IToken[], ...types: TokenType[]): boolean => types.includes(typeAt(before, 1));

function touches(before: IToken[], start: number): boolean {
  const last = before.at(-1);
  return last !== undefined && last.startOffset + last.image.length === start;
}

function isInStyle(before: IToken[]): boolean {
  let back = 1;
  while ([Id, Quoted, Comma, StyleSelector].includes(typeAt(before, back))) back++;
  return typeAt(before, back) === Style;
}

/** After a colon: whether it is the one between a flow path's name and its stops. */
const endsPathName = (before: IToken[]): boolean =>
  typeAt(before, 2) === PathArrow || typeAt(before, 3) === FlowPath;

function opensProperties(text: string, start: number, before: IToken[]): boolean {
  if (follows(before, Body, Tag, BlockEnd, StyleSelector)) return true;
  if (follows(before, End, Face)) return looksLikeProperties(text, start);
  if (!follows(before, Id, Quoted)) return false;
  const earlier = typeAt(before, 2);
  if (earlier === In || earlier === Junction || isInStyle(before)) return true;
  if (earlier === Colon && !endsPathName(before.slice(-4, -1))) return true;
  return !touches(before, start) && looksLikeProperties(text, start);
}

/** A keyword is one only at the start of a statement, and only when its own kind of text comes next. */
function keyword(name: string, starts: string, pattern: RegExp): TokenType {
  return token(name, starts, (text, start, before) =>
    follows(before, End) ? scan.patternEnd(pattern, text, start) : -1,
  );
}

/** One after which the line holds selectors. `show help[show help]` declares a node. */
function selecting(name: string, starts: string, words: string): TokenType {
  const pattern = new RegExp(`(?:${words})${BEFORE_NAME}`, 'y');
  const match: Matcher = (text, start, before) => {
    const end = follows(before, End) ? scan.patternEnd(pattern, text, start) : -1;
    return end >= 0 && spacedIdEnd(text, start, true) < 0 ? end : -1;
  };
  return token(name, starts, match, { push_mode: 'selectors' });
}

/** A word that is a keyword only just after one of these tokens. */
const wordAfter = (name: string, words: string[], ...types: (() => TokenType)[]): TokenType => {
  const pattern = new RegExp(`(?:${words.join('|')})(?![\\w$/.-])`, 'y');
  return token(name, new Set(words.map((word) => word[0])), (text, start, before) =>
    follows(before, ...types.map((type) => type())) ? scan.patternEnd(pattern, text, start) : -1,
  );
};

const BEFORE_NAME = String.raw`(?=[^\S\n]+[^\s\-=<>.*~&:;[({—–→%])`;
const SKIP = { group: Lexer.SKIPPED };
const SPACE_CHARACTERS = ' \t\v\f\r\u00a0\u1680\u2000\u2028\u205f\u3000\ufeff';

// Categories: an id or a string; text or a string; a bare value or a string.
export const Name = createToken({ name: 'Name', pattern: Lexer.NA });
export const Phrase = createToken({ name: 'Phrase', pattern: Lexer.NA });
export const Scalar = createToken({ name: 'Scalar', pattern: Lexer.NA });

const Space = token('Space', SPACE_CHARACTERS, scan.skipSpaces, SKIP);
const Comment = token('Comment', '%/', /(?:%%|\/\/)[^\n]*/y, SKIP);

/** A property block may start on the line after its node. */
const LineBeforeBlock = token(
  'LineBeforeBlock',
  '\n',
  (text, start, before) => {
    const next = scan.gapEnd(text, start);
    const canJoin = text[next] === '{' && follows(before, Body, Id, Quoted, BlockEnd, StyleSelector);
    return canJoin && looksLikeProperties(text, next) ? next : -1;
  },
  SKIP,
);

export const End: TokenType = token('End', '\n;', (text, start) => scan.gapEnd(text, start + 1));
export const Title: TokenType = keyword(
  'Title',
  'ga',
  new RegExp(String.raw`(?:graph3d|ast3d)(?:${BEFORE_NAME}|(?=["']|\s*?(?:$|;|%%)))`, 'my'),
);
export const Junction: TokenType = keyword('Junction', 'j', new RegExp(`junction${BEFORE_NAME}`, 'y'));
export const FlowPath: TokenType = keyword(
  'FlowPath',
  'f',
  new RegExp(`flowpath(?:${BEFORE_NAME}|(?=["']))`, 'y'),
);
export const Style: TokenType = keyword('Style', 'sr', new RegExp(`(?:rel)?style${BEFORE_NAME}`, 'y'));
export const Align = keyword('Align', 'a', new RegExp(`align${BEFORE_NAME}`, 'y'));

export const Import = keyword('Import', 'i', /import(?=[^\S\n]*["'“„‘«])/y);
export const Select = selecting('Select', 'shc', 'show|hide|close');
export const Forbid: TokenType = selecting('Forbid', 'f', 'forbid');
export const ColorBy = keyword('ColorBy', 'c', /color(?=[^\S\n]+by(?:$|[\s;]))(?! by[^\n]*[[({<])/my);
export const By = wordAfter('By', ['by'], () => ColorBy);
export const RuleForm: TokenType = wordAfter('RuleForm', ['link', 'path'], () => Forbid);
export const Cycles: TokenType = wordAfter('Cycles', ['cycles'], () => Forbid);
export const Within = wordAfter('Within', ['in'], () => Cycles);
export const Unless = wordAfter(
  'Unless',
  ['unless'],
  () => Selector,
  () => Cycles,
);
export const As: TokenType = wordAfter('As', ['as'], () => Selector);
export const Sequence = wordAfter('Sequence', ['sequence'], () => As);

export const Selector: TokenType = token('Selector', ANY, (text, start, before) =>
  follows(before, Colon) ? -1 : (scanSelector(text, start)?.end ?? -1),
);

/** In a style a plain name is an id or a string, since names there need no comma between them. */
export const StyleSelector: TokenType = token('StyleSelector', ANY, (text, start, before) => {
  const last = before.at(-1);
  if (last?.tokenType !== Comma && (last?.tokenType !== Style || last.image !== 'style')) return -1;
  const found = scanSelector(text, start);
  return found && found.selector.kind !== 'name' && isInStyle(before) ? found.end : -1;
});

const SelectorsEnd = token('SelectorsEnd', '\n;', (text, start) => scan.gapEnd(text, start + 1), {
  pop_mode: true,
});

/** The braces around a scenario's steps. Each step is lexed as a statement. */
export const StepsStart: TokenType = token('StepsStart', '{', (_, start, before) =>
  typeAt(before, 2) === FlowPath ? start + 1 : -1,
);
export const StepsEnd: TokenType = token('StepsEnd', '}', /\}/y);

const IN = /in(?![\w$/.-])/y;
export const In: TokenType = token('In', 'i', (text, start, before) =>
  follows(before, Body, BlockEnd) || typeAt(before, 2) === Junction ? scan.patternEnd(IN, text, start) : -1,
);

export const Arrow = token(
  'Arrow',
  '<-=.*~—–→⟶',
  /<?(?:-{0,2}[—–][-—–]{0,2}>|\*-{2,}>?|-\.+->?|-{2,}>?|={2,}>?|\.{2,9}>)|<\.{2,9}(?=\s)|~{3,}|[→⟶]/y,
);

/** The arrow in parentheses after a flow path's name. */
export const PathArrow: TokenType = token('PathArrow', '(', (text, start, before) =>
  typeAt(before, 2) === FlowPath ? scan.balancedEnd(text, start, ')') : -1,
);

export const PipeLabel = token('PipeLabel', '|', (text, start) => {
  const quotedEnd = scan.stringEnd(text, scan.skipSpaces(text, start + 1));
  const after = quotedEnd < 0 ? -1 : scan.skipSpaces(text, quotedEnd);
  return text[after] === '|' ? after + 1 : scan.balancedEnd(text, start, '|');
});

const AFTER_STRING = /[^\S\n]*(?:$|[;#{]|%%|\/\/)/my;

/** A header's value or a label, without quotes around it or with more of them inside. */
function freeTextEnd(text: string, start: number, before: IToken[]): number {
  const last = typeAt(before, 1);
  if (last !== Colon && last !== Title) return -1;
  if (last === Colon && endsPathName(before)) return -1;
  const isHeader = last === Title || typeAt(before, 3) === End;
  const quotedEnd = scan.stringEnd(text, start);
  if (quotedEnd >= 0 && scan.patternEnd(AFTER_STRING, text, quotedEnd) >= 0) return -1;
  const end = isHeader ? scan.textEnd(text, start) : scan.labelEnd(text, start);
  if (!scan.QUOTES.includes(text[start]) || (isHeader && (quotedEnd >= 0 || text[start] !== '"'))) return end;
  return quotedEnd >= 0 && text[end - 1] === text[start] ? end : -1;
}

const Text = token('Text', ANY, freeTextEnd, { categories: Phrase });

export const BlockStart: TokenType = token(
  'BlockStart',
  '{',
  (text, start, before) => (opensProperties(text, start, before) ? start + 1 : -1),
  { push_mode: 'properties' },
);

export const Body = createToken({
  name: 'Body',
  line_breaks: false,
  start_chars_hint: [...'[({<~'],
  pattern: (text, start) => {
    const payload = readBody(text, start);
    return payload ? Object.assign<[string], object>([text.slice(start, payload.end)], { payload }) : null;
  },
});

const nameEnd: Matcher = (text, start) => Math.max(scan.idEnd(text, start), scan.stringEnd(text, start));

export const Face: TokenType = token('Face', '@', (text, start, before) =>
  follows(before, Id, Quoted, Body, BlockEnd) && touches(before, start) ? scan.idEnd(text, start) : -1,
);
export const Tag: TokenType = token('Tag', '#', (text, start, before) => nameEnd(text, start + 1, before));
export const Quoted = token('Quoted', scan.QUOTES, scan.stringEnd, { categories: [Name, Phrase, Scalar] });

/** Code scanners leave ids with spaces unquoted. They are read where nothing else could be meant. */
function idEnd(text: string, start: number, before: IToken[]): number {
  const end = scan.idEnd(text, start);
  if (text[end] !== ' ') return end;
  const mayBeNode = follows(before, End, Arrow, PipeLabel, Ampersand, Colon);
  return Math.max(end, mayBeNode ? spacedIdEnd(text, start, follows(before, End)) : -1);
}

export const Id: TokenType = token('Id', ANY, idEnd, { categories: Name });
export const Colon = token('Colon', ':', /:/y);
export const Comma = token('Comma', ',', /,/y);
export const Ampersand = token('Ampersand', '&', /&/y);

/** A bracket or quote that its line does not close. It takes the rest of the line. */
function unclosed(name: string, openers: string[], extra?: Partial<ITokenConfig>): TokenType {
  // Past Latin-1, Chevrotain also offers the characters that are near an opener.
  const match: Matcher = (text, start) => (openers.includes(text[start]) ? endOfLine(text, start) : -1);
  return token(name, openers, match, extra);
}

export const Unclosed = unclosed('Unclosed', [...'[({<~|', ...scan.QUOTES]);
const UnclosedQuote = unclosed('UnclosedQuote', scan.QUOTES, { categories: Unclosed });
const Stray = token('Stray', ANY, /[^]/uy);

const STATEMENT_START =
  /(?:(?:flowpath|junction|style|relstyle|align|graph3d|ast3d) +[^\s:]|[^\s:,"'[({<~]{1,200}(?:[[({<~]| +[-=.*<&]+[-=.>\s]))/y;

/** A block that is never closed ends before the next line that reads as a statement. */
const BlockBreak: TokenType = token(
  'BlockBreak',
  '\n',
  (text, start) => {
    const next = scan.gapEnd(text, start);
    return scan.patternEnd(STATEMENT_START, text, next) >= 0 ? start + 1 : -1;
  },
  { pop_mode: true },
);

export const BlockEnd: TokenType = token('BlockEnd', '}', /\}/y, { pop_mode: true });
export const Separator: TokenType = token('Separator', '\n,;', (text, start) => scan.gapEnd(text, start + 1));
export const ListStart = token('ListStart', '[', /\[/y);
export const ListEnd = token('ListEnd', ']', /\]/y);

export const Key = token('Key', ANY, (text, start, before) => {
  const end = follows(before, BlockStart, Separator) ? scan.idEnd(text, start) : -1;
  return end >= 0 && text[scan.skipSpaces(text, end)] === ':' && !text.startsWith('://', end) ? end : -1;
});
export const BareValue = token('BareValue', ANY, scan.bareValueEnd, { categories: Scalar });

/** Each leaves the lexer at the start of a statement. */
const ENDS: TokenType[] = [End, BlockBreak, SelectorsEnd];

export const isNeverValid = ({ tokenType }: IToken): boolean => tokenType === Stray || tokenType === Unclosed;

const MODES = {
  statement: [
    ...[Space, Comment, LineBeforeBlock, End, Text],
    ...[Title, Junction, FlowPath, Style, Align, In, Import, Select, Forbid, ColorBy, By],
    ...[Arrow, PathArrow, PipeLabel, StepsStart, StepsEnd, BlockStart, Body, Face, StyleSelector, Tag],
    ...[Quoted, Id, Colon, Comma, Ampersand, Unclosed, Stray],
  ],
  selectors: [
    ...[Space, Comment, SelectorsEnd, Text, RuleForm, Cycles, Within, Unless, As, Sequence],
    ...[Arrow, Selector, Quoted, Colon, Comma, Unclosed, Stray],
  ],
  properties: [
    ...[Space, Comment, BlockBreak, Separator, BlockEnd, ListStart, ListEnd, Colon],
    ...[Quoted, UnclosedQuote, Key, BareValue, Stray],
  ],
};

export const LEXICON: Lexicon = { modes: MODES, ends: ENDS, joints: [Arrow, Ampersand] };
