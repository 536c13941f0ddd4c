import type { TokenType } from 'chevrotain';
import type { Cut } from '../statement-lexer';
import { matching, token, until, upTo, type Scanner } from './create-token';
import { endOfComment, matchAt, skipSpace } from './scan';

// The tokens that Mermaid's kinds of diagram share. What a character means depends on the token before it.

type Context = () => (TokenType | undefined)[];

/** The tokens that part two statements on one line. */
export const CUTS = new Map<TokenType, Cut>();
const beforeStatements: (TokenType | undefined)[] = [undefined];

export const atStart: Context = () => beforeStatements;

/** Marks a token that parts the rows of a body, such as a class's members. */
export function partsRows(cut: Cut, type: TokenType): TokenType {
  CUTS.set(type, cut);
  return type;
}

/** Marks a token that a new statement follows. */
export function partsStatements(cut: Cut, type: TokenType): TokenType {
  beforeStatements.push(type);
  return partsRows(cut, type);
}

/** A token that stands only after certain others. Its value is the first group of the pattern that matched. */
export const after = (name: string, context: Context, pattern: RegExp | Scanner): TokenType =>
  token(name, { after: context }, pattern instanceof RegExp ? matching(pattern) : pattern);

export const opening = (name: string, pattern: RegExp | Scanner): TokenType => after(name, atStart, pattern);

/** No word is reserved: it is a keyword only where a name follows it. */
export const keyword = (name: string, words: string, flags = ''): TokenType =>
  opening(name, new RegExp(`(?:${words})(?=[ \\t]+[\\w"\`\\u0080-\\uffff])`, `y${flags}`));

/** The brace that opens a group, which may stand on the next line. */
export const openingBrace = (context: Context): TokenType =>
  partsStatements('last', after('Open', context, /\s*\{/y));

/** A line's end inside a body. One that is never closed ends before a line that starts with `statement`. */
export const rowBreak = (context: Context, statement: RegExp): TokenType =>
  partsRows(
    'between',
    after('RowBreak', context, (text, at) => {
      const end = at + (matchAt(/\n\s*/y, text, at)?.[0].length ?? 0);
      return end === at || matchAt(statement, text, end) ? undefined : upTo(end);
    }),
  );

export const Break = partsStatements(
  'between',
  token('Break', { starts: '\n;' }, (text, at) => upTo(skipSpace(text, at + 1))),
);
export const Close = partsStatements('alone', token('Close', { starts: '}' }, matching(/\}/y)));
export const Space = token('Space', { skip: true }, matching(/[^\S\n]+/y));
export const Comment = token('Comment', { starts: '%', skip: true }, (text, at) =>
  text.startsWith('%%', at) ? upTo(endOfComment(text, at)) : undefined,
);
export const HashComment = token('HashComment', { starts: '#', after: atStart, skip: true }, until(/\n/g));

/** Not before a link, since it is also a good name for a node. */
export const Title = opening('Title', /title(?::|(?=[ \t]+[^\s:.<*(-]))(.*)/iy);
export const AccTitle = opening('AccTitle', /accTitle[ \t]*:(?!:)(.*)/iy);
export const AccDescr = opening(
  'AccDescr',
  /accDescr[ \t]*(?::(?!:)(.*)|\s*\{([^{}]*)\})|accDescription[ \t](.*)/iy,
);
export const Direction = opening('Direction', /direction[ \t]+(T[BD]|BT|LR|RL)\b[^\n;}]*/iy);

export const Style = keyword('Style', 'style');
export const ClassDef = keyword('ClassDef', 'classDef');
export const ApplyClass = keyword('ApplyClass', 'class');
export const CssClass = keyword('CssClass', 'cssClass');
export const Click = keyword('Click', 'click|link|callback');

const anyCaseForms: TokenType[] = [];

/** The same command, for a kind that reads its keywords in any case. `unless` is a pattern for what follows a node. */
export function inAnyCase(command: TokenType, word: string, unless = '(?!)'): TokenType {
  const pattern = new RegExp(`${word}(?=[ \\t]+(?!${unless})[\\w"\\u0080-\\uffff])`, 'iy');
  const name = `${command.name}InAnyCase`;
  anyCaseForms.push(token(name, { after: atStart, standsFor: command }, matching(pattern)));
  return anyCaseForms[anyCaseForms.length - 1];
}

export const Names = after(
  'Names',
  () => [Style, ClassDef, ApplyClass, CssClass, Click, ...anyCaseForms],
  /"([^"\n]*)"|`([^`\n]*)`|[^\s,;]+(?:[ \t]*,[ \t]*[^\s,;]+){0,1000}/y,
);
export const Arguments = after('Arguments', () => [Names], until(/\n|%%/g));
export const COMMANDS = [Style, ClassDef, Names, Arguments];

/** `:::name`, after a node's id. */
export const classSuffix = (context: Context): TokenType =>
  after('ClassSuffix', context, /:::[ \t]*([\w,-]+)/y);

/** What fits nowhere, to the end of its line. */
export const Stray = token('Stray', {}, until(/\n/g));
