import type { TokenType } from 'chevrotain';
import { either, matching, token, upTo } from '../common/create-token';
import { matchAt } from '../common/scan';
import { quotedText } from '../common/quoted';
import * as t from '../common/tokens';
import { MACROS } from './macros';

export const Macro = t.opening('Macro', (text, at) => {
  const name = matchAt(/\w+/y, text, at)?.[0];
  return name !== undefined && MACROS.has(name) ? upTo(at + name.length) : undefined;
});
export const LeftParen = t.after('LeftParen', () => [Macro], /\(/y);
export const Key: TokenType = t.after('Key', () => [LeftParen, Comma], /\$(\w+)[ \t]*=/y);
export const Value: TokenType = t.after(
  'Value',
  () => inCall(),
  either(quotedText({ next: '\\s*[,)"]' }), /[^,()"\n]+(?:\([^()"\n]*\)[^,()"\n]*){0,9}/y),
);
const inCall = (): TokenType[] => [LeftParen, Comma, Key, Value];
export const Comma: TokenType = t.after('Comma', inCall, /,/y);
export const RightParen = t.after('RightParen', inCall, /\)/y);
export const Open = t.openingBrace(() => [RightParen]);

/** The arguments may run over several lines, but not into the next call. */
const Continuation = token(
  'Continuation',
  { starts: '\n', after: inCall, skip: true },
  matching(/\s+(?=["$,)])/y),
);

export const TOKENS: TokenType[] = [
  ...[
    t.Space,
    Continuation,
    Open,
    t.Break,
    t.Comment,
    t.Close,
    Comma,
    RightParen,
    Key,
    Value,
    LeftParen,
    Macro,
  ],
  ...[t.Title, t.AccTitle, t.AccDescr, t.Direction, t.Stray],
];
