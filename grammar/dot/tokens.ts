import { createToken, Lexer, type TokenType } from 'chevrotain';
import { matching, token, upTo, type Scanner } from '../common/create-token';
import { matchAt } from '../common/scan';
import { skipDotTrivia } from '../sources';
import { endOfHtml, endOfQuoted } from './scan';

const category = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });

export const Id = category('Id');
/** `graph`, `node` or `edge`. */
export const Target = category('Target');

const mark = (name: string, character: string): TokenType =>
  token(name, { starts: character }, (_, at) => upTo(at + 1));

const keyword = (word: string, standsFor?: TokenType): TokenType =>
  token(
    word,
    { starts: word[0] + word[0].toUpperCase(), standsFor },
    matching(new RegExp(String.raw`${word}(?![\w\u0080-\uffff])`, 'iy')),
  );

const string =
  (endOf: (text: string, at: number) => number): Scanner =>
  (text, at) =>
    upTo(endOf(text, at));

export const Strict = keyword('strict');
export const Graph = keyword('graph', Target);
export const Digraph = keyword('digraph');
export const Subgraph = keyword('subgraph');
export const Open = mark('Open', '{');
export const Close = mark('Close', '}');
export const OpenList = mark('OpenList', '[');
export const CloseList = mark('CloseList', ']');
export const Equals = mark('Equals', '=');
export const Comma = mark('Comma', ',');
export const Semicolon = mark('Semicolon', ';');
export const Colon = mark('Colon', ':');
export const Plus = mark('Plus', '+');
export const EdgeOp = token('EdgeOp', { starts: '-' }, matching(/-[->]/y));
export const Quoted = token('Quoted', { starts: '"', standsFor: Id }, string(endOfQuoted));
export const Html = token('Html', { starts: '<', standsFor: Id }, string(endOfHtml));
export const Numeral = token(
  'Numeral',
  { starts: '-.0123456789', standsFor: Id },
  matching(/-?(?:\.\d+|\d+(?:\.\d*)?)/y),
);
/** A string or a comment without its end. It takes the rest of the text, so that nothing is scanned twice. */
export const Unclosed = token('Unclosed', { starts: '"</' }, (text, at) =>
  matchAt(/["<]|\/\*/y, text, at) ? upTo(text.length) : undefined,
);
export const Stray = token('Stray', {}, (text, at) =>
  upTo(at + (matchAt(/[^\s\w{}[\];,="<#/]+/y, text, at)?.[0].length ?? 1)),
);

/** In the order in which they are tried. */
export const TOKENS = [
  ...[Id, Target],
  token('Trivia', { skip: true }, (text, at) => upTo(skipDotTrivia(text, at))),
  ...[Strict, Graph, Digraph, Subgraph, keyword('node', Target), keyword('edge', Target)],
  ...[Open, Close, OpenList, CloseList, Equals, Comma, Semicolon, Colon, Plus, EdgeOp, Quoted, Html, Numeral],
  token('Name', { standsFor: Id }, matching(/[a-zA-Z_\u0080-\uffff][\w\u0080-\uffff]*/y)),
  ...[Unclosed, Stray],
];
