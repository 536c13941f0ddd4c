import type { IToken, TokenType } from 'chevrotain';
import { NOWHERE } from '../diagnostic';
import { readFrontMatter } from '../front-matter';
import { LimitMeter, type Limits } from '../limits';
import { scanSelector } from '../selectors';
import type { Body } from './body';
import { parseMerfolk } from './parse';
import { skipSpaces } from './scan';
import * as t from './tokens';

export type Role =
  | 'keyword'
  /** The word before a header's colon. */
  | 'header'
  | 'id'
  | 'path'
  | 'tag'
  | 'face'
  | 'arrow'
  | 'type'
  | 'name'
  /** A label, a description or a header's value. */
  | 'text'
  | 'key'
  | 'value'
  | 'comment'
  /** Around a name, or a flow path's arrow. */
  | 'open'
  | 'close'
  | 'labelOpen'
  | 'labelClose'
  | 'blockOpen'
  | 'blockClose'
  /** Around a scenario's steps. */
  | 'stepsOpen'
  | 'stepsClose'
  | 'equals'
  | 'listOpen'
  | 'listClose'
  | 'colon'
  | 'separator'
  | 'and'
  | 'unclosed'
  | 'stray';

/** A piece of one line, by what it does there. Between lexemes there is only white space. */
export interface Lexeme {
  role: Role;
  start: number;
  end: number;
}

/** A statement, or the comments and semicolons between two. */
export interface Stretch {
  kind: 'sound' | 'broken' | 'between';
  lexemes: Lexeme[];
  /** It stands between a scenario's braces. */
  isAmongSteps: boolean;
}

const KEYWORDS = [
  ...[t.Title, t.Junction, t.FlowPath, t.Style, t.Align, t.In, t.Import, t.Select, t.ColorBy, t.By],
  ...[t.Forbid, t.RuleForm, t.Cycles, t.Within, t.Unless, t.As, t.Sequence],
];
const ROLES = new Map<TokenType, Role>([
  ...KEYWORDS.map((type) => [type, 'keyword'] as const),
  [t.Arrow, 'arrow'],
  [t.Face, 'face'],
  [t.Tag, 'tag'],
  [t.Key, 'key'],
  [t.BareValue, 'value'],
  [t.BlockStart, 'blockOpen'],
  [t.BlockEnd, 'blockClose'],
  [t.StepsStart, 'stepsOpen'],
  [t.StepsEnd, 'stepsClose'],
  [t.ListStart, 'listOpen'],
  [t.ListEnd, 'listClose'],
  [t.Colon, 'colon'],
  [t.Comma, 'separator'],
  [t.Ampersand, 'and'],
]);

/** An id or a string is what its place makes it. */
function roleOfWord(tokens: IToken[], at: number, isInBlock: boolean): Role {
  const head = tokens[0].tokenType;
  const isBeforeColon = tokens.at(at + 1)?.tokenType === t.Colon;
  if (isInBlock) return isBeforeColon ? 'key' : 'value';
  if (at === 0) return isBeforeColon ? 'header' : 'id';
  if (head === t.Title || head === t.Import) return 'text';
  if (head === t.ColorBy) return 'key';
  if (at === 1 && head === t.FlowPath) return 'path';
  if (at === 1 && head === t.Align) return 'keyword';
  if (tokens[0].image === 'relstyle' && head === t.Style) return 'type';
  const isFirstStop = head === t.FlowPath && at <= 4;
  return tokens[at - 1].tokenType === t.Colon && !isFirstStop ? 'text' : 'id';
}

function roleOf(tokens: IToken[], at: number, isInBlock: boolean): Role {
  const { tokenType } = tokens[at];
  const categories = tokenType.CATEGORIES ?? [];
  if (categories.includes(t.Name)) return roleOfWord(tokens, at, isInBlock);
  if (categories.includes(t.Phrase)) return 'text';
  if (tokenType === t.Unclosed || categories.includes(t.Unclosed)) return 'unclosed';
  return ROLES.get(tokenType) ?? 'stray';
}

class Splitter {
  private readonly text: string;
  private lexemes: Lexeme[] = [];
  private at: number;

  constructor(text: string) {
    this.text = text;
    this.at = readFrontMatter(text).end;
  }

  /** What the lexer skipped, up to `end`. */
  between(end: number): Lexeme[] {
    this.lexemes = [];
    this.skipTo(end);
    return this.lexemes;
  }

  statement(tokens: IToken[]): Lexeme[] {
    this.lexemes = [];
    let isInBlock = false;
    tokens.forEach((token, at) => {
      const { tokenType, startOffset, image } = token;
      // It holds the comments and blank lines after it, so it is read as a gap.
      if (tokenType === t.Separator) return;
      this.skipTo(startOffset);
      const end = startOffset + image.length;
      if (tokenType === t.Body) this.body(token.payload as Body, end);
      else if (tokenType === t.Selector || tokenType === t.StyleSelector) this.selector(token);
      else if (tokenType === t.PipeLabel) this.enclosed('labelOpen', 'text', 'labelClose', end);
      else if (tokenType === t.PathArrow) this.enclosed('open', 'arrow', 'close', end);
      else this.take(roleOf(tokens, at, isInBlock), end);
      if (tokenType === t.BlockStart || tokenType === t.BlockEnd) isInBlock = tokenType === t.BlockStart;
    });
    return this.lexemes;
  }

  private take(role: Role, end: number): void {
    this.lexemes.push({ role, start: this.at, end });
    this.at = end;
  }

  private takeTrimmed(role: Role, end: number): void {
    this.at = Math.min(skipSpaces(this.text, this.at), end);
    const { length } = this.text.slice(this.at, end).trimEnd();
    if (length > 0) this.take(role, this.at + length);
    this.at = end;
  }

  private skipTo(end: number): void {
    if (end === this.at) return;
    const start = this.at;
    for (const { 0: found, index } of this.text.slice(start, end).matchAll(/(?:%%|\/\/)[^\n]*|[,;]/g)) {
      this.at = start + index;
      this.take(found.length > 1 ? 'comment' : 'separator', this.at + found.length);
    }
    this.at = end;
  }

  private enclosed(open: Role, inner: Role, close: Role, end: number): void {
    this.take(open, this.at + 1);
    this.takeTrimmed(inner, end - 1);
    this.take(close, end);
  }

  private selector({ image, startOffset }: IToken): void {
    scanSelector(image, 0, (start, end, part) => {
      this.at = startOffset + start;
      this.take(part, startOffset + end);
      return NOWHERE;
    });
  }

  private body({ bracket, typeWord }: Body, end: number): void {
    this.take('open', this.at + bracket.open.length);
    const first = skipSpaces(this.text, this.at);
    if (typeWord !== undefined && this.text.startsWith(typeWord, first)) {
      this.takeTrimmed('type', first + typeWord.length);
      this.takeTrimmed('colon', this.text.indexOf(':', this.at) + 1);
    }
    this.takeTrimmed('name', end - bracket.close.length);
    this.take('close', end);
  }
}

/** Hands over all of a text after its front matter, in order. Throws only past a limit. */
export function splitMerfolk(text: string, limits: Limits, visit: (stretch: Stretch) => void): void {
  const splitter = new Splitter(text);
  let isAmongSteps = false;
  const visitGap = (end: number): void => {
    const lexemes = splitter.between(end);
    if (lexemes.length > 0) visit({ kind: 'between', lexemes, isAmongSteps });
  };
  parseMerfolk(text, new LimitMeter(limits), (tokens, isSound, leadsToSteps) => {
    visitGap(tokens[0].startOffset);
    isAmongSteps &&= leadsToSteps && tokens[0].tokenType !== t.FlowPath;
    visit({ kind: isSound ? 'sound' : 'broken', lexemes: splitter.statement(tokens), isAmongSteps });
    isAmongSteps = leadsToSteps;
  });
  visitGap(text.length);
}
