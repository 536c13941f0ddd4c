import type { TokenType } from 'chevrotain';
import { matching, token, until, upTo } from '../common/create-token';
import { matchAt, skipTrivia } from '../common/scan';
import { Break, Comment, Stray } from '../common/tokens';
import type { Lexicon } from '../statement-lexer';
import { LINK_START, scanLink } from './scan-link';
import { scanData, scanPipes, scanShape } from './scan-shape';
import * as words from './scan-words';

const atStart = (): (TokenType | undefined)[] => [undefined, Break, Header, End];
const afterNode = (): TokenType[] => [Id, Shape, Data, ClassName];

// No word is reserved: one that goes on as a node does is a node's id.
const NOT_A_NODE = `(?![ \\t]*(?:[[({&]|@\\{|:::|${LINK_START}))`;
const WORD_END = '[\\s;]|%%|$';
const DIRECTION = 'T[BD]|B[TR]|LR|RL';

const opening = (name: string, starts: string, pattern: string, flags = ''): TokenType =>
  token(name, { starts, after: atStart }, matching(new RegExp(pattern, `y${flags}`)));
const keyword = (name: string, word: string, next = '[ \\t]'): TokenType =>
  opening(name, word[0], `${word}(?=${next})${NOT_A_NODE}`);

const HEADER = `(?:flowchart(?:-elk)?|graph)(?:[ \\t]*(${DIRECTION}|[<>^v]))?(?=${WORD_END})${NOT_A_NODE}`;
export const Header = opening('Header', 'fg', HEADER, 'i');
export const Subgraph = opening('Subgraph', 's', `subgraph(?=${WORD_END}|")(?![ \\t]*${LINK_START})[ \\t]?`);
export const End = keyword('End', 'end', WORD_END);
export const Direction = keyword('Direction', `direction[ \\t]+(${DIRECTION})[,.:]?`, WORD_END);
export const Style = keyword('Style', 'style');
export const ClassDef = keyword('ClassDef', 'classDef');
export const Class = keyword('Class', 'class');
export const LinkStyle = keyword('LinkStyle', 'linkStyle');
export const Click = keyword('Click', 'click');
export const AccTitle = opening('AccTitle', 'a', 'accTitle[ \\t]*:(?!:)\\s*(.*)');
export const AccDescr = opening('AccDescr', 'a', 'accDescr\\s*(?::(?!:)\\s*(.*)|\\{([^{}]*)\\})');

/** Behind `%%`, it takes a quoted name or a link to tell a flow path from a remark about one. */
const HIDDEN = `%%[ \\t]*(?=flowpath[ \\t]+(?:["'“]|[^\\s:]+[ \\t]*:.*?${LINK_START}))`;
export const FlowPath = opening('FlowPath', 'f%', `(?:${HIDDEN})?flowpath(?=[ \\t"])${NOT_A_NODE}`);
export const PathName = token(
  'PathName',
  { after: () => [FlowPath] },
  matching(new RegExp(`${words.STRING}|[^\\s:(;"]+`, 'y')),
);
export const PathArrow = token('PathArrow', { starts: '(', after: () => [PathName] }, words.scanPathArrow);
export const Colon = token('Colon', { starts: ':', after: () => [PathName, PathArrow] }, matching(/:/y));

export const SubgraphName = token('SubgraphName', { after: () => [Subgraph] }, (text, at) =>
  upTo(words.endOfSubgraphName(text, at)),
);
export const Names = token(
  'Names',
  { after: () => [Style, ClassDef, Class, LinkStyle, Click] },
  until(words.NAMES_STOP),
);
export const Arguments = token('Arguments', { after: () => [Names] }, (text, at) =>
  upTo(words.endOfArguments(text, at)),
);

export const Id = token('Id', { after: () => [...atStart(), Link, Pipes, And, Colon] }, (text, at) =>
  upTo(words.endOfId(text, at)),
);
export const Shape = token('Shape', { starts: '[({>', after: () => [Id, Subgraph, SubgraphName] }, scanShape);
export const Data = token('Data', { starts: '@', after: afterNode }, scanData);
export const ClassName = token(
  'ClassName',
  { starts: ':', after: () => [...afterNode(), SubgraphName] },
  words.scanClassName,
);
export const And = token('And', { starts: '&', after: afterNode }, matching(/&/y));
export const LinkId = token('LinkId', { after: afterNode }, words.scanLinkId);
export const Link = token('Link', { starts: '<xo-=.~–—→⟶', after: () => [...afterNode(), LinkId] }, scanLink);
export const Pipes = token('Pipes', { starts: '|', after: () => [Link] }, scanPipes);
export const Caption = token('Caption', { starts: ':', after: afterNode }, words.scanCaption);
export const Tag = token(
  'Tag',
  { starts: '#', after: () => [...afterNode(), Caption, Tag] },
  matching(/#(?:"([^"\n]*)"|([^\s;#"%]+))/y),
);
export const TagComment = token('TagComment', { starts: '%' }, words.scanTagComment);

const STARTS_LINK = new RegExp(`${LINK_START}|([xo])[-=.]{2,}\\1\\s`, 'y');
const STARTS_STATEMENT =
  /(?:subgraph|end|style|classDef|class|linkStyle|click|direction|flowpath)(?![^\s;])|$/y;

const isHiddenPath = (text: string, lineEnd: number): boolean =>
  /%%[ \t]*flowpath/.test(text.slice(text.lastIndexOf('\n', lineEnd - 1) + 1, lineEnd));

/** A line may break on either side of a link, unless Mermaid takes that line for a comment. */
const Continuation = token(
  'Continuation',
  { starts: '\n', after: () => [...afterNode(), Link], skip: true },
  (text, at, before) => {
    const next = skipTrivia(text, at);
    const isAfterLink = before[before.length - 1].tokenType === Link;
    const goesOn = isAfterLink ? !matchAt(STARTS_STATEMENT, text, next) : matchAt(STARTS_LINK, text, next);
    return goesOn && !isHiddenPath(text, at) ? upTo(next) : undefined;
  },
);
const Space = token(
  'Space',
  { starts: ' \t\v\f\u1680\u2000\u2028\u205f\u3000', skip: true },
  matching(/[^\S\n]+/y),
);

/** In the order in which they are tried. */
export const TOKENS: TokenType[] = [
  ...[SubgraphName, Space, Continuation, Break, FlowPath, TagComment, Comment],
  ...[Header, Subgraph, End, Direction, Style, ClassDef, Class, LinkStyle, Click, AccTitle, AccDescr],
  ...[Id, Shape, Link, Pipes, Data, ClassName, And, Tag, Caption, LinkId],
  ...[Names, Arguments, PathName, PathArrow, Colon, Stray],
];

export const LEXICON: Lexicon = { modes: { statement: TOKENS }, ends: [Break], joints: [Link, And] };
