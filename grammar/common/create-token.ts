import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { ANY } from '../any-character';
import { findStop, matchAt, type Scanned } from './scan';

export type Scanner = (text: string, at: number, before: IToken[]) => Scanned<unknown> | undefined;

export interface TokenRule {
  /** The characters that it may start with, if not all. */
  starts?: string;
  /** What a character means depends on the token before it. `undefined` stands for the start of the text. */
  after?: () => (TokenType | undefined)[];
  skip?: boolean;
  /** The token that a parser takes it for. */
  standsFor?: TokenType;
}

export function token(name: string, { starts, after, skip, standsFor }: TokenRule, scan: Scanner): TokenType {
  let allowed: Set<TokenType | undefined> | undefined;
  const pattern = (text: string, at: number, before: IToken[]): [string] | null => {
    const previous = before.length > 0 ? before[before.length - 1].tokenType : undefined;
    if (after && !(allowed ??= new Set(after())).has(previous)) return null;
    const scanned = scan(text, at, before);
    if (!scanned || scanned.end <= at) return null;
    const match: [string] & { payload?: unknown } = [text.slice(at, scanned.end)];
    if (scanned.value !== undefined) match.payload = scanned.value;
    return match;
  };
  const group = skip ? { group: Lexer.SKIPPED } : {};
  return createToken({
    name,
    pattern,
    line_breaks: false,
    start_chars_hint: starts ? [...starts] : ANY,
    categories: standsFor ?? [],
    ...group,
  });
}

export const upTo = (end: number): Scanned<undefined> => ({ end, value: undefined });

/** The token's value is the first group that matched. */
export const matching =
  (pattern: RegExp): Scanner =>
  (text, at) => {
    const match = matchAt(pattern, text, at);
    return match ? { end: at + match[0].length, value: match[1] ?? match[2] ?? match[3] } : undefined;
  };

export function either(first: Scanner, pattern: RegExp): Scanner {
  const second = matching(pattern);
  return (text, at, before) => first(text, at, before) ?? second(text, at, before);
}

export const until =
  (stop: RegExp): Scanner =>
  (text, at) =>
    upTo(findStop(stop, text, at));
