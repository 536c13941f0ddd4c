import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { endOfComment, endOfLine, findStop, matchAt, skipSpace, skipString, skipTrivia } from './scan';
import type { Scanned } from './scan';
import { LINK_START, scanLink, TYPOGRAPHIC_ARROW } from './scan-link';
import { scanData, scanPipes, scanShape } from './scan-shape';

type Scanner = (text: string, at: number, before: IToken[]) => Scanned<unknown> | undefined;

/** What a character means depends on the token before it. `after` lists those; a statement's start is `Break`. */
function token(name: string, scan: Scanner, after?: () => TokenType[], group?: string): TokenType {
  let allowed: TokenType[] | undefined;
  const pattern = (text: string, at: number, before: IToken[]): [string] | null => {
    allowed ??= after?.();
    if (allowed && !allowed.includes(before.at(-1)?.tokenType ?? Break)) return null;
    const scanned = scan(text, at, before);
    if (!scanned || scanned.end <= at) return null;
    const match: [string] & { payload?: unknown } = [text.slice(at, scanned.end)];
    match.payload = scanned.value;
    return match;
  };
  return createToken({ name, pattern, line_breaks: false, ...(group === undefined ? {} : { group }) });
}

const upTo = (end: number): Scanned<undefined> => ({ end, value: undefined });

/** The token's value is the first group that matched. */
const matching =
  (pattern: RegExp): Scanner =>
  (text, at) => {
    const match = matchAt(pattern, text, at);
    return match ? { end: at + match[0].length, value: match[1] ?? match[2] ?? match[3] } : undefined;
  };

const until =
  (stop: RegExp): Scanner =>
  (text, at) =>
    upTo(findStop(stop, text, at));

const atStart = (): TokenType[] => [Break, Header, End];
const afterNode = (): TokenType[] => [Id, Shape, Data, ClassName];

// No word is reserved: one that goes on as a node does is a node's id.
const NOT_A_NODE = `(?![ \\t]*(?:[[({&]|@\\{|:::|${LINK_START}))`;
const keyword = (name: string, word: string, next = '[ \\t]'): TokenType =>
  token(name, matching(new RegExp(`${word}(?=${next})${NOT_A_NODE}`, 'y')), atStart);

const WORD_END = '[\\s;]|%%|$';
const DIRECTION = 'T[BD]|B[TR]|LR|RL';
const STRING = `"([^"\\n]*)"|'([^'\\n]*)'|“([^”\\n]*)”`;

export const Header = token(
  'Header',
  matching(
    new RegExp(
      `(?:flowchart(?:-elk)?|graph)(?:[ \\t]*(${DIRECTION}|[<>^v]))?(?=${WORD_END})${NOT_A_NODE}`,
      'iy',
    ),
  ),
  atStart,
);
export const Subgraph = token(
  'Subgraph',
  matching(new RegExp(`subgraph(?=${WORD_END}|")(?![ \\t]*${LINK_START})[ \\t]?`, 'y')),
  atStart,
);
export const End = keyword('End', 'end', WORD_END);
export const Direction = keyword('Direction', `direction[ \\t]+(${DIRECTION})[,.:]?`, WORD_END);
export const Style = keyword('Style', 'style');
export const ClassDef = keyword('ClassDef', 'classDef');
export const Class = keyword('Class', 'class');
export const LinkStyle = keyword('LinkStyle', 'linkStyle');
export const Click = keyword('Click', 'click');
export const AccTitle = token('AccTitle', matching(/accTitle[ \t]*:(?!::)\s*(.*)/y), atStart);
export const AccDescr = token('AccDescr', matching(/accDescr\s*(?::(?!::)\s*(.*)|\{([^{}]*)\})/y), atStart);
/** Behind `%%`, it takes a quoted name or a colon to tell a flow path from a remark about one. */
export const FlowPath = token(
  'FlowPath',
  matching(
    new RegExp(
      `(?:%%[ \\t]*(?=flowpath[ \\t]+(?:["'“]|[^\\s:]+[ \\t]*:.*?${LINK_START})))?flowpath(?=[ \\t"])${NOT_A_NODE}`,
      'y',
    ),
  ),
  atStart,
);

/** A space before the line's end is kept: in Mermaid it decides whether the title is also the id. */
export const SubgraphName = token(
  'SubgraphName',
  (text, at) => {
    const from = matchAt(/[ \t]*"/y, text, at) ? skipString(text, at) : at;
    const end = findStop(/[[\n]|:::|[ \t]?%%|;(?<![#&]\w{1,32};)/g, text, from);
    const isUnclosed = text.slice(from, end).includes('"') && text.slice(at, from).includes('\n');
    return isUnclosed ? undefined : upTo(end);
  },
  () => [Subgraph],
);

/** A list goes on past a space beside a comma, unless all that is left is CSS or one word. */
const NAMES_STOP = /[;\n]|%%|(?<![,\s])[ \t]+(?![ \t,])|(?<=,)[ \t]+(?=[\w-]+(?::|[ \t]*(?:;|$)))/gm;
export const Names = token('Names', until(NAMES_STOP), () => [Style, ClassDef, Class, LinkStyle, Click]);
/** Runs on past a `;` inside a string or before another CSS property. */
export const Arguments = token(
  'Arguments',
  (text, at) => {
    const stop =
      /"[^"\n]*"|"[^"]*"(?=[ \t]*(?:_\w+)?[ \t]*(?:\n|;|$))|\n|%%|;(?!(?<=#\w{3,8};)[a-z-]+:(?!:))(?![ \t]*(?:fill|stroke|color|opacity|font|text|background|r[xy])[a-z-]*[ \t]*:(?!:))/g;
    let found = matchAt(stop, text, at);
    while (found?.[0].startsWith('"')) found = stop.exec(text);
    return upTo(found?.index ?? text.length);
  },
  () => [Names],
);

export const PathName = token('PathName', matching(new RegExp(`${STRING}|[^\\s:(;"]+`, 'y')), () => [
  FlowPath,
]);
export const PathArrow = token(
  'PathArrow',
  (text, at) => {
    const match = matchAt(/\([ \t]*([^\s()]+)[ \t]*\)/y, text, at);
    const link = match && scanLink(match[1], 0);
    return link?.end === match?.[1].length && link
      ? { end: at + match[0].length, value: link.value }
      : undefined;
  },
  () => [PathName],
);
export const Colon = token('Colon', matching(/:/y), () => [PathName, PathArrow]);

const ID_STOP = new RegExp(
  `[\\s[\\](){}<>|=~^;]|-[->.]|:::|:[ \\t]*["'“]|:[ \\t]+[\\p{L}\\p{N}]|%%|@(?:\\{|[ \\t]*[xo]?${LINK_START})|${TYPOGRAPHIC_ARROW}`,
  'gu',
);
const scanId: Scanner = (text, at) => (text[at] === '"' ? undefined : upTo(findStop(ID_STOP, text, at)));

export const Id = token('Id', scanId, () => [...atStart(), Link, Pipes, And, Colon]);
export const Shape = token('Shape', scanShape, () => [Id, Subgraph, SubgraphName]);
export const Data = token('Data', scanData, afterNode);
export const ClassName = token(
  'ClassName',
  (text, at) => {
    const mark = matchAt(/:::[ \t]*/y, text, at);
    const end = mark ? findStop(ID_STOP, text, at + mark[0].length) : at;
    return mark && end > at + mark[0].length
      ? { end, value: text.slice(at + mark[0].length, end) }
      : undefined;
  },
  () => [...afterNode(), SubgraphName],
);
export const And = token('And', matching(/&/y), afterNode);
export const LinkId = token(
  'LinkId',
  (text, at) => {
    const end = findStop(ID_STOP, text, at);
    return text[end] === '@' && end > at ? { end: end + 1, value: text.slice(at, end) } : undefined;
  },
  afterNode,
);
export const Link = token('Link', scanLink, () => [...afterNode(), LinkId]);
export const Pipes = token('Pipes', scanPipes, () => [Link]);

const CAPTION = new RegExp(`:[ \\t]*(?:${STRING})`, 'y');
/** Merfolk's `: text`, for a flow path's description or a link's label. */
export const Caption = token(
  'Caption',
  (text, at, before) => {
    if (text[at] !== ':' || text[at + 1] === ':') return undefined;
    const end = findStop(/[\n;"]|%%|[ \t]#/g, text, at);
    return matching(CAPTION)(text, at, before) ?? { end, value: text.slice(at + 1, end).trim() };
  },
  afterNode,
);
export const Tag = token('Tag', matching(/#(?:"([^"\n]*)"|([^\s;#"%]+))/y), () => [
  ...afterNode(),
  Caption,
  Tag,
]);

/** A comment of nothing but tags. An issue's number or a colour is none. */
export const TagComment = token('TagComment', (text, at) => {
  if (!matchAt(/%%[ \t]*#/y, text, at)) return undefined;
  const end = endOfLine(text, at);
  const words = text
    .slice(at + 2, end)
    .trim()
    .split(/\s+/);
  const areTags = words.every((word) => /^#(?![\da-f]{6}$)\p{L}/iu.test(word));
  return areTags ? { end, value: words.map((word) => word.slice(1)) } : undefined;
});

const STARTS_LINK = new RegExp(`${LINK_START}|([xo])[-=.]{2,}\\1\\s`, 'y');
const STARTS_STATEMENT =
  /(?:subgraph|end|style|classDef|class|linkStyle|click|direction|flowpath)(?![^\s;])|$/y;

/** A line may break on either side of a link. */
const Continuation = token(
  'Continuation',
  (text, at, before) => {
    if (text[at] !== '\n') return undefined;
    const next = skipTrivia(text, at);
    const isAfterLink = before.at(-1)?.tokenType === Link;
    const goesOn = isAfterLink ? !matchAt(STARTS_STATEMENT, text, next) : matchAt(STARTS_LINK, text, next);
    return goesOn ? upTo(next) : undefined;
  },
  () => [...afterNode(), Link],
  Lexer.SKIPPED,
);
export const Break: TokenType = token('Break', (text, at) =>
  text[at] === '\n' || text[at] === ';' ? upTo(skipSpace(text, at + 1)) : undefined,
);
const Space = token('Space', matching(/[^\S\n]+/y), undefined, Lexer.SKIPPED);
const Comment = token(
  'Comment',
  (text, at) => (text.startsWith('%%', at) ? upTo(endOfComment(text, at)) : undefined),
  undefined,
  Lexer.SKIPPED,
);

/** What fits nowhere, to the end of its line. */
export const Stray = token('Stray', until(/\n/g));

/** A run of the lexer ends at the first statement's end past `usual` tokens, and anywhere past `most`. */
export const batch = { usual: 4096, most: Infinity };
/** The text that is left for the next run, so that a big file's tokens are never all held at once. */
export const Remainder = token('Remainder', (text, _, before) => {
  const isFull =
    before.length > batch.usual && (before.at(-1)?.tokenType === Break || before.length > batch.most);
  return isFull ? upTo(text.length) : undefined;
});

/** In the order in which they are tried. */
export const TOKENS: TokenType[] = [
  ...[Remainder, SubgraphName, Space, Continuation, Break, FlowPath, TagComment, Comment],
  ...[Header, Subgraph, End, Direction, Style, ClassDef, Class, LinkStyle, Click, AccTitle, AccDescr],
  ...[Id, Shape, Link, Pipes, Data, ClassName, And, Tag, Caption, LinkId],
  ...[Names, Arguments, PathName, PathArrow, Colon, Stray],
];
